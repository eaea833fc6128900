"""A file as people save it gives what a clean one gives, or a message with the place and the cause."""

import unicodedata

import pytest

from tests.formats.support import notices_of, read, refusal, values

CLEAN = "Name,Urn,Café table,007\nZoë,1234.5,12.5,0\nNorth,3,1500,7\nSouth East,,2,4\n"
EXPECTED = {
    "Zoë": {"Urn": 1234.5, "Café table": 12.5},
    "North": {"Urn": 3, "Café table": 1500, "007": 7},
    "South East": {"Café table": 2, "007": 4},
}
SEMICOLONS = CLEAN.replace(",", ";")
CONTINENTAL = SEMICOLONS.replace(".", ",")
LINES = CLEAN.splitlines()

SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    **{name: CLEAN.encode(name) for name in ("cp1252", "mac_roman", "cp850")},
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "unicode text from excel": CLEAN.replace(",", "\t").encode("utf-16"),
    "separator line": "sep=;\n" + SEMICOLONS,
    "decimal commas": CONTINENTAL,
    "thousands points": CONTINENTAL.replace("1234", "1.234").replace("1500", "1.500"),
    "thousands spaces": CONTINENTAL.replace("1234", "1\u00a0234").replace("1500", "1\u202f500"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"').replace("1500", '"1,500"'),
    "thousands apostrophes": CLEAN.replace("1234", "1'234"),
    "exponents": CLEAN.replace("1234.5", "1.2345E+03"),
    "currency": CLEAN.replace("1234.5", '"$1,234.50"').replace("12.5", "$12.50"),
    "full-width digits": CLEAN.replace("1500", "\uff11\uff15\uff10\uff10"),
    "dash for nothing": CLEAN.replace("East,,", "East,-,"),
    "stray spaces": CLEAN.replace(",", " , ").replace("South East", "South\u00a0 East"),
    "spaces around quotes": "\n".join(",".join(f' "{c}" ' for c in line.split(",")) for line in LINES),
    "invisible characters": CLEAN.replace("North", "\u200bNorth\0"),
    "title": "Bids for the autumn\n\n" + CLEAN,
    "title with a comma": "Bids, autumn 2026\n" + CLEAN,
    "title padded with separators": "Bids;;;\n;;;\n" + CONTINENTAL,
    "export details": "Exported by,Registry\nDate,2026-09-01\nRows,3\n\n" + CLEAN,
    "group names": "Details,Values,Values,Values\n" + CLEAN,
    "merged group names": ",Objects,,Lots\n" + CLEAN,
    "empty corner": CLEAN.removeprefix("Name"),
    "empty corner below a title": "Bids\n" + CLEAN.removeprefix("Name"),
    "empty corner below a title with a comma": "Bids,2026\n\n" + CLEAN.removeprefix("Name"),
    "footnote": CLEAN + "\nSource: the autumn survey\n",
    "other corner": CLEAN.replace("Name", "Gallery \\ exhibit"),
    "empty rows": CLEAN.replace("\nNorth", "\n\n , ,\n   \nNorth") + ",,,\n\n",
    "empty columns": "".join(f",{line},,\n" for line in LINES),
    "totals": CLEAN + "Total,1237.5,1514.5,11\n",
    "columns reversed": "\n".join(",".join(reversed(line.split(","))) for line in LINES),
    "a column of remarks": "\n".join(map(",".join, zip(LINES, ["Dept", "Art", "Law", "Art"], strict=True))),
    "row numbers": "\n".join(map(",".join, zip(["", "0", "1", "2"], LINES, strict=True))),
    "code fence": f"```csv\n{CLEAN}```\n",
    "markdown table": "\n".join(f"|{line.replace(',', '|')}|" for line in [LINES[0], "---,---", *LINES[1:]]),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it_gives_the_clean_values(how):
    assert values(SAVED[how]) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Jürgen Weiß", "Renée O’Neill", "Åsa Sjöström", "João", "Iñaki"]),
        ("cp1252", ["Gonçalvesström"]),
        ("cp1250", ["Łukasz", "Dvořák", "Győző"]),
        ("cp1254", ["Ayşe Y\u0131ld\u0131z", "Çağla"]),
        ("cp1251", ["Иван Петров", "Ольга"]),
        ("cp1253", ["Γιώργος", "Ελένη Παππά"]),
        ("cp1255", ["דוד כהן", "שרה לוי", "מרים"]),
        ("cp1256", ["محمد علي", "فاطمة حسن"]),
        ("big5", ["陳大文", "林小美"]),
        ("cp932", ["山田太郎", "さくら"]),
        ("gbk", ["王小明", "张伟", "Café"]),
        ("euc_kr", ["김민준", "이서연", "박지훈", "최수빈"]),
    ],
)
def test_a_legacy_code_page_is_recognised_from_a_few_names_and_reported(encoding, names):
    data = ("Name,Urn\n" + "".join(f"{name},1\n" for name in names)).encode(encoding)
    assert list(values(data)) == names
    assert f"taken to be {encoding}" in notices_of(data)


def test_an_unclear_code_page_is_asked_for_and_then_obeyed():
    data = "Name,Urn\n김민,1\n".encode("euc_kr")
    assert 'line 2: The file is not UTF-8 and its encoding is unclear: it reads "김민" in euc_kr' in refusal(
        data, "a"
    )
    assert list(values(data, encoding="euc_kr")) == ["김민"]


def test_one_foreign_byte_does_not_turn_a_utf8_file_into_a_code_page():
    assert "Line 5: This line is not valid UTF-8" in refusal(CLEAN.encode() + b"Ren\xe9e,1,2,3\n")


@pytest.mark.parametrize("encoding", ["klingon", "hex", "a\0b"])
def test_an_unknown_encoding_is_refused(encoding):
    assert "is not an encoding" in refusal(CLEAN, encoding=encoding)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('Name,A,B\nX,"1,234",2', 'Row 2, column B ("A"): "1,234" is ambiguous: it could be 1234 or 1.234'),
        ('Name,A,B\nX,"1,234",2.5', '"1,234" is ambiguous'),
        ("Name;A;B\nX;1;1.234", 'Row 2, column C ("B"): "1.234" is ambiguous'),
        ("Name\tA\tB\nX\t1,5\t1.234", '"1.234" is ambiguous'),
        ("Name,A,B\nX,1,234,2\nY,3,4", "Row 2, column D"),
        ("Name,A,B\nX,1,234,\nY,3,4", "This row has 4 cells under 3 headings"),
        ("Name,A,B\nAnn,1,2\nBo,3,4\n ann ,5,6", 'Row 4, column A ("Name"): "ann" is repeated: row 2'),
        ("Name,Café,CAFE\u0301\nX,1,2", 'Row 1, column C ("CAFÉ"): The heading is repeated: column B'),
        ("Name,Name,A\nAnn,Bo,1", 'column B ("Name"): The heading is repeated'),
        ("Name,A,,B\nX,1,7,2", "Row 1, column C: This column has no heading"),
        ("Name,A,B\n,1,2\nY,3,4", 'Row 2, column A ("Name"): The agent\'s name is missing'),
        ("Name,A,B\n#N/A,1,2\nY,3,4", "is a spreadsheet's error"),
        ("Name,A,B\nX,-1,2", 'Row 2, column B ("A"): "-1" is negative'),
        ("Name,A,B\nX,NaN,2", '"NaN" is not a number'),
        ("Name,A,B\nX,about 3,2", '"about 3" is not a number'),
        ("Name,A,B\nX,10²,2", '"10²" is not a number'),
        ("Name,A,B\nX,1e400,2", "is too large"),
        ("Name,A,B\nX,#DIV/0!,2", "is a formula without a result"),
        ("Name,A,B\nX,25%,25", 'column C ("B"): "25" is not in %'),
        ("Name,A,B\nX,$5,€5", "Use one unit"),
        ('Name,A,B\nX,1,2\n"Y,3,4\nZ,5,6', "Row 3: A quotation mark is not closed"),
        ("Ann,3,4\nBo,5,6", "Row 1: This row looks like data"),
        ("Urn,Print\n40,3\n7,9", "It is not clear which columns hold the names"),
        ("Name,A,B\nAnn,1,2\nCapacity,30,40", '"Capacity" looks like a row about the goods'),
        (f"Name,A\n{'x' * 201},1", "longer than 200 characters"),
        ("Name,A,B\n", "headings but no rows"),
        (" \n,,\n", "The file is empty"),
        (b"%PDF-1.7", "This is a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old Excel file"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_place_and_cause(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("Name,A\nX,1.234", "", 1.234),
        ("Name;A;B\nX;1,234;2,5", "", 1.234),
        ("Name;A;B\nX;1.234;2.5", "", 1.234),
        ("Name;A\nX;0,234", "", 0.234),
        ("Name;A\nX;1,234", "point", 1234),
        ("Name;A\nX;1,234", "comma", 1.234),
        ("Name,A\nX,1.234", "comma", 1234),
        ("Name,A\nX,12.5%", "", 0.125),
    ],
)
def test_a_doubtful_mark_follows_the_other_numbers_or_the_option(text, decimal, number):
    assert values(text, decimal=decimal)["X"]["A"] == number


def test_all_problems_of_all_files_come_at_once_in_order():
    lines = refusal(
        "Name,A,B\nX,-1,2\nY,1,oops\nX,3,4", "v.csv", goods="Name,Copies\nA,0.5\nB,1"
    ).splitlines()
    assert [line.partition(":")[0] for line in lines] == [
        'goods.csv, row 2, column B ("Copies")',
        'v.csv, row 2, column B ("A")',
        'v.csv, row 3, column C ("B")',
        'v.csv, row 4, column A ("Name")',
    ]


def test_reading_stops_after_a_hundred_problems():
    lines = refusal("Name,A\n" + "".join(f"P{n},-1\n" for n in range(500))).splitlines()
    assert (len(lines), lines[-1]) == (101, "Reading stopped after 100 problems.")


@pytest.mark.parametrize(
    ("how", "notice"),
    [
        ("title", "The headings are in row 3"),
        ("footnote", "Row 6 was taken for a footnote"),
        ("totals", "Row 5 holds totals"),
        ("a column of remarks", 'Columns left out: "Dept"'),
    ],
)
def test_whatever_is_passed_over_is_reported(how, notice):
    assert notice in notices_of(SAVED[how])


def test_a_row_that_ends_early_is_reported():
    assert "Row 3 ends early" in notices_of("Name,A,B\nX,1,2\nY,3")


def test_ids_keep_their_leading_zeros_and_are_not_taken_for_each_other():
    text = "ID,007,7\n001,1,2\n1,3,4"
    assert values(text) == {"001": {"007": 1, "7": 2}, "1": {"007": 3, "7": 4}}
    assert '"007" and "7" look alike' in notices_of(text)


def test_more_agents_than_the_limit_are_refused():
    assert "limit of 10,000" in refusal("Name,A\n" + "".join(f"P{n},1\n" for n in range(10_001)))


def test_options_overrule_every_guess():
    text = "Ann,101,102\nBo,1,2\nCy,3,4"
    assert values(text, header_row=1, columns={"102": "ignore"}) == {"Bo": {"101": 1}, "Cy": {"101": 3}}
    assert values("7,3,5\n9,3,1", header_row=0, columns={"A": "agent", "B": "good", "C": "value"}) == {
        "7": {"3": 5},
        "9": {"3": 1},
    }
    assert 'no column "Urns". Did you mean "Urn"?' in refusal(CLEAN, columns={"Urns": "ignore"})
    assert "role is one of" in refusal(CLEAN, columns={"Urn": "nonsense"})
    assert read("Name,Load,Urn\nX,2,3", columns={"Load": "grid"})["values"] == {"X": {"Load": 2, "Urn": 3}}
