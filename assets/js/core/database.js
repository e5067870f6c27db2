// @ts-check
// IndexedDB, with promises.

const LONGEST_OPENING_MS = 15_000; // Safari sometimes never answers.

/**
 * @param {string} name
 * @param {number} version
 * @param {(request: IDBOpenDBRequest) => void} create It is called if there is no such database.
 * @returns {Promise<IDBDatabase>}
 */
export const openDatabase = (name, version, create) =>
  new Promise((resolve, reject) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => create(request);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
    request.onerror = (event) => {
      event.preventDefault(); // Or Firefox reports it as the page's fault.
      reject(request.error);
    };
    setTimeout(() => reject(new Error("IndexedDB did not answer.")), LONGEST_OPENING_MS);
  });

/**
 * Gives the result of the request that `act` returns, once all that it did is stored.
 * @param {IDBDatabase} database
 * @param {string} store
 * @param {(store: IDBObjectStore) => IDBRequest | void} act
 * @returns {Promise<any>}
 */
export const inTransaction = (database, store, act) =>
  new Promise((resolve, reject) => {
    const transaction = database.transaction(store, "readwrite");
    const request = act(transaction.objectStore(store));
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error);
  });
