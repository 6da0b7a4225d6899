"""Writes the workbook of WorkbookTest into the current folder. Needs openpyxl."""

import datetime

import openpyxl

book = openpyxl.Workbook()
book.remove(book.active)
DAY = datetime.date(2024, 1, 31)
SHEETS = {
    "Read me": [["Made for a test"]],
    "Data": [
        [None, "Survey"],
        [],
        [None, "id", "x", "day", "ok", "note"],
        [None, 20240001.0, 1.5, DAY, True, "two\nlines"],
        [None, 20240002, -2, DAY, False],
    ],
    "Gaps": [["note", "y"], ["two\nlines", 1], [], ["a", "#DIV/0!"], ["b", "=1+1"]],
}
for name, rows in SHEETS.items():
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
book.save("book.xlsx")
