"""Writes the NumPy, xz and Excel files beside this script, with NumPy, lzma and XlsxWriter."""

import datetime
import lzma
from pathlib import Path

import numpy as np
import xlsxwriter  # type: ignore[import-untyped, import-not-found, unused-ignore]

here = Path(__file__).parent
front = np.array([[0.25, 4.0], [1.5, 2.0], [3.0, -0.125]])

np.save(here / "front.npy", front)
np.save(here / "runs.npy", np.asfortranarray(np.stack([front, 2 * front]).astype(">f4")))
np.save(here / "records.npy", np.zeros(2, dtype=[("cost", "f8"), ("mass", "f8")]))
(here / "appended.xz").write_bytes(lzma.compress(b"1 2\n") + bytes(4) + lzma.compress(b"3 4\n"))

with xlsxwriter.Workbook(here / "two-sheets.xlsx") as book:
    book.add_worksheet("Notes").write("A1", "Nothing here")
    sheet = book.add_worksheet("Front")
    sheet.write("B2", "Beams; <all>")
    sheet.write_row("B4", ["When", "Cost", "", "Mass", "Feasible"])
    sheet.write_rich_string("C4", book.add_format({"bold": True}), "Co", "st")
    day = book.add_format({"num_format": "yyyy-mm-dd"})
    unit = book.add_format({"num_format": '0.0 "days";[Red]-0.0'})
    for row, (cost, mass) in enumerate([*front.tolist(), (0, 0)], start=4):
        sheet.write_datetime(row, 1, datetime.date(2025, 1, row), day)
        sheet.write_number(row, 2, cost, unit)
        sheet.write_formula(row, 4, f"={mass}*1", None, mass)
        sheet.write_boolean(row, 5, cost > 0)
