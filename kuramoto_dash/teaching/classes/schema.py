"""The tables of the class database."""

VERSION = 3

_OF_A_STUDENT = "FOREIGN KEY (class, student) REFERENCES students ON DELETE CASCADE"
NEW_IN_VERSION_3 = f"""
CREATE TABLE marks ( -- a mark belongs to one answer, and counts only while that answer does
    class INTEGER NOT NULL, student INTEGER NOT NULL, try TEXT NOT NULL, kind TEXT NOT NULL,
    points REAL, -- NULL once the mark has been taken back
    page TEXT NOT NULL DEFAULT '', serial INTEGER NOT NULL DEFAULT 0, -- see messages.Mark
    PRIMARY KEY (class, student, try, kind), {_OF_A_STUDENT}
);
CREATE TABLE former_codes ( -- the personal codes of those who were merged into this student
    class INTEGER NOT NULL, student INTEGER NOT NULL, personal_code TEXT NOT NULL,
    PRIMARY KEY (class, personal_code), {_OF_A_STUDENT}
)
"""
SCHEMA = f"""
CREATE TABLE classes (
    id INTEGER PRIMARY KEY AUTOINCREMENT, code TEXT NOT NULL UNIQUE,
    started REAL NOT NULL, used REAL NOT NULL,
    attended REAL NOT NULL DEFAULT 0, -- when its teacher was last there
    revision INTEGER NOT NULL DEFAULT 0, -- rises with every change
    enrolled INTEGER NOT NULL DEFAULT 0, -- the last student's number, which is never given again
    last_seed INTEGER, -- nor is a seed
    stage TEXT NOT NULL DEFAULT 'ramps', revealed INTEGER NOT NULL DEFAULT 0, -- ever
    paused INTEGER NOT NULL DEFAULT 0, summons TEXT, closed INTEGER NOT NULL DEFAULT 0,
    asks_id INTEGER NOT NULL DEFAULT 0, sampling TEXT NOT NULL DEFAULT 'quantile'
);
CREATE TABLE students (
    class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE, student INTEGER NOT NULL,
    name TEXT NOT NULL, student_id TEXT NOT NULL DEFAULT '', personal_code TEXT NOT NULL,
    seed INTEGER NOT NULL, seen REAL NOT NULL, lesson TEXT, step INTEGER, title TEXT,
    PRIMARY KEY (class, student), UNIQUE (class, personal_code)
);
CREATE TABLE keys ( -- one for each browser, and a teacher's has no student
    key TEXT PRIMARY KEY, class INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    student INTEGER, {_OF_A_STUDENT}
);
CREATE INDEX keys_of_a_student ON keys (class, student);
CREATE TABLE ended_keys (key TEXT PRIMARY KEY, why TEXT NOT NULL, ended REAL NOT NULL);
CREATE TABLE tries (
    arrival INTEGER PRIMARY KEY, class INTEGER NOT NULL, student INTEGER NOT NULL,
    id TEXT NOT NULL, lesson TEXT NOT NULL, step_id TEXT NOT NULL, record TEXT NOT NULL,
    received REAL NOT NULL, struck INTEGER NOT NULL DEFAULT 0,
    UNIQUE (class, student, id), {_OF_A_STUDENT}
);
CREATE INDEX tries_at_a_step ON tries (class, lesson, step_id);
{NEW_IN_VERSION_3};
CREATE TABLE guesses (
    class INTEGER NOT NULL, student INTEGER NOT NULL, late INTEGER NOT NULL,
    number INTEGER NOT NULL, sigma REAL NOT NULL, K REAL NOT NULL, received REAL NOT NULL,
    PRIMARY KEY (class, student, late), {_OF_A_STUDENT}
);
CREATE TABLE ramps (
    class INTEGER NOT NULL, student INTEGER NOT NULL, ramp INTEGER NOT NULL,
    K REAL NOT NULL, seed INTEGER NOT NULL, handed REAL NOT NULL,
    verdict TEXT, lost REAL, regained REAL, fall REAL, fell_at REAL,
    hidden INTEGER NOT NULL DEFAULT 0, received REAL, result TEXT,
    PRIMARY KEY (class, ramp), {_OF_A_STUDENT}
);
CREATE INDEX ramps_of_a_student ON ramps (class, student);
CREATE TABLE books (
    book INTEGER PRIMARY KEY, class INTEGER NOT NULL, student INTEGER NOT NULL,
    digest TEXT NOT NULL, size INTEGER NOT NULL, received REAL NOT NULL, content BLOB NOT NULL,
    UNIQUE (class, student, digest), {_OF_A_STUDENT}
)
"""
