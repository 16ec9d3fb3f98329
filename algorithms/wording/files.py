"""Errors and notices of reading text files, by their reason. The file's name precedes each."""

from ..framework.language import mark

TEXTS = {
    "no such file": mark("There is no such file. Check the path."),
    "unreadable file": mark("The file cannot be read: {cause}. Check its permissions."),
    "file too large": mark(
        "The file is larger than the limit of {limit} MiB. Check that it is the right one, or "
        "split it."
    ),
    "binary file": mark("This is a binary or damaged file, not text. Choose a text file."),
    "unknown encoding": mark("The encoding “{name}” is unknown. Give one such as cp1250 or utf-8."),
    "wrong encoding": mark(
        "The file is not in the encoding “{name}”. Give the right one, or none."
    ),
    "line too long": mark(
        "Line {line} is longer than the limit of {limit} characters. Write one point a line."
    ),
    "code page assumed": mark(
        "The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it "
        "as UTF-8 or import it with ENCODING."
    ),
    "no numbers": mark(
        "No line near the top has two numbers in separate columns. Check that this is a coordinate "
        "list or a matrix, separated by commas, semicolons, tabs or spaces."
    ),
    "open quote": mark(
        "Line {line} opens a quotation mark and does not close it. Close or remove it."
    ),
    "not a number": mark("Line {line}, column {column}: “{text}” is not a number. Correct it."),
    "ambiguous number": mark(
        "Line {line}, column {column}: in “{text}” the mark could be decimal or separate "
        "thousands. Remove the thousands separators, or import the file with DECIMAL_MARK."
    ),
    "spaces in numbers": mark(
        "Line {line}: spaces seem to separate both the columns and the thousands. Separate the "
        "columns by semicolons or tabs."
    ),
    "commas in numbers": mark(
        "Commas may separate both the columns and the decimals, since every value is whole. "
        "Separate the columns by semicolons, or name them in a header or with COLUMNS."
    ),
    "too many cells": mark(
        "Line {line} has {count} cells instead of {expected}. Look for a separator inside a number "
        "or an ID, and put such cells in quotation marks."
    ),
    "coordinate missing": mark("Line {line}: x or y is missing. Complete or remove the line."),
    "bad columns": mark("COLUMNS is “{text}”, which lacks x or y. Write it like id,y,x,z."),
    "unknown header": mark(
        "The header ({names}) does not say which columns are x and y. Rename them, or import the "
        "file with COLUMNS, such as id,x,y,z."
    ),
    "ambiguous columns": mark(
        "Several columns could have the same meaning: {names}. Rename all but one, or import the "
        "file with COLUMNS, such as id,x,y,z."
    ),
    "columns unclear": mark(
        "It is not clear which columns are the ID, x and y. Add a header with one word a column, "
        "or import the file with COLUMNS, such as id,x,y,z."
    ),
    "not pairs": mark(
        "The file does not have two sets of coordinates on each line. Ask for one layer only, or "
        "give COLUMNS, such as id,source_x,source_y,target_x,target_y."
    ),
    "bad switch": mark("Line {line}: “{text}” should say whether the point is on. Write 1 or 0."),
    "all disabled": mark("Every point in the file is switched off. Switch some on."),
    "disabled rows": mark("These lines are switched off in the file and were left out: {lines}."),
    "commented out": mark("These lines hold numbers but are comments, and were left out: {lines}."),
    "row shifted": mark(
        "Line {line} has a cell too many, probably from a space in its ID. Remove the space, or "
        "put the ID in quotes."
    ),
    "title skipped": mark("Line {line} was taken as a title and left out: “{text}”."),
    "rows numbered": mark("The file has no ID column, so its points are numbered from 1."),
    "first column": mark(
        "The first column has decimals and no name, so it could be an ID or a coordinate. Check "
        "how it was read, and correct that with a header or COLUMNS."
    ),
    "y before x": mark(
        "The header has y before x, as surveyors write it when x is north. The column x was read "
        "as east; if it is north, import the file with COLUMNS, such as id,x,y,z."
    ),
    "no matrix": mark(
        "No matrix was found. Write rows of numbers, either bare or with labels such as P7:x in "
        "the first row and column."
    ),
    "matrix not square": mark(
        "Line {line}, with {count} numbers, does not belong in a matrix of the size {expected} × "
        "{expected}. Give the full, square matrix."
    ),
    "matrix cut short": mark(
        "The matrix has {count} rows, but {expected} columns. Give the full, square matrix."
    ),
    "bad label": mark(
        "Line {line}: the label “{text}” is repeated, malformed or not in the first row. Write "
        "each label once in the first row and column, such as P7:x."
    ),
}
