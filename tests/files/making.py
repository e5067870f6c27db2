"""Binary files as their programs save them."""

import io
import zipfile

import numpy as np
import openpyxl


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def computed(book, value):
    """The workbook with this value stored for each formula, which openpyxl cannot do."""
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(data, "w") as new:
        for name in old.namelist():
            text = old.read(name).decode().replace("<v></v>", "<v />")
            new.writestr(name, text.replace("</f><v />", f"</f><v>{value}</v>"))
    return data.getvalue()


def npy(array):
    data = io.BytesIO()
    np.save(data, array)
    return data.getvalue()


def npz(**arrays):
    data = io.BytesIO()
    np.savez(data, **arrays)
    return data.getvalue()
