import pytest

from rpa_engine.matrices.matrix_file import read_matrix

ENTRIES = [[0, 1234.5], [0.25, 0.5]]


@pytest.fixture
def read(tmp_path):
    def read_written(text, encoding="utf-8"):
        path = tmp_path / "matrix.csv"
        path.write_bytes(text.encode(encoding))
        return read_matrix(path)

    return read_written


@pytest.mark.parametrize(
    ("text", "stages"),
    [
        ("0,1234.5\n0.25,0.5", ["1", "2"]),
        ("0 1234.5\n  .25   5e-1\n", ["1", "2"]),
        ("sep=;\r\n0;1.234,5\r\n0,25;0,5\r\n", ["1", "2"]),
        ("0\t1\u00a0234,5\r25%\t0,5", ["1", "2"]),
        ('0, "1,234.5",\n\n0.25, 0.5,\n,,\n', ["1", "2"]),
        ("young,old\n0,1234.5\n0.25,0.5", ["young", "old"]),
        ("young,0,1234.5\nold,0.25,0.5", ["young", "old"]),
        ('"young","old"\n"young",0,1234.5\n"old",0.25,0.5', ["young", "old"]),
        ("# trout\nTrout\n\n,stage,young,old\n,young,0,1234.5\n,old,0.25,0.5", ["young", "old"]),
        ("Trout, 2020\nyoung,0,1234.5\nold,0.25,0.5\nSource: us", ["young", "old"]),
        (",0,1\n0,0,1234.5\n1,0.25,0.5", ["0", "1"]),
        ("age,1,2+\n1,0,1234.5\n2+,0.25,0.5", ["1", "2+"]),
        ("young,old,stage,note\n0,1234.5,young,ours\n0.25,0.5,old,", ["young", "old"]),
        ("[0 1234.5;0.25 0.5]", ["1", "2"]),
        ('"[0 1234.5; 0.25 0.5]"\n', ["1", "2"]),
        ("A = [0, 1234.5;\n 0.25, 0.5];", ["1", "2"]),
        ("[[0, 1234.5],\n [0.25, 0.5]]", ["1", "2"]),
        ("     [,1]   [,2]\n[1,] 0.00 1234.5\n[2,] 0.25    0.5\n", ["1", "2"]),
        ('"3","4"\n0,1234.5\n0.25,0.5', ["3", "4"]),
        ("0,1\n0,1234.5\n0.25,0.5", ["0", "1"]),
        ("1,2+\n0,1234.5\n0.25,0.5", ["1", "2+"]),
        (",old,young\nyoung,1234.5,0\nold,0.5,0.25", ["young", "old"]),
    ],
)
def test_ordinary_files_give_the_same_matrix(read, text, stages):
    assert read(text)[:2] == (stages, ENTRIES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_encodings(read, encoding):
    found = read("Œuf,Géniteur\n0,1234.5\n0.25,0.5\n", encoding)
    assert found == (["Œuf", "Géniteur"], ENTRIES, [])


@pytest.mark.parametrize(
    ("names", "encoding"),
    [("Œuf,Géniteur", "cp1252"), ("Œuf,Géniteur", "mac-roman"), ("稚魚,成魚", "shift-jis")],
)
def test_names_in_an_encoding_that_cannot_be_known_are_questioned(read, names, encoding):
    found = read(f"{names}\n0,1234.5\n0.25,0.5\n", encoding)
    assert found.entries == ENTRIES
    (warning,) = found.warnings
    assert any(stage in warning for stage in found.stages) and "UTF-8" in warning


def test_a_stray_byte_in_a_comment_is_not_worth_a_warning(read):
    assert read("# à nous\n0,1234.5\n0.25,0.5\n", "cp1252").warnings == []


def test_a_skipped_line_is_reported(read):
    assert read("0,2\n0.5,0\nchecked by us").warnings == [
        "line 3 is not part of the matrix: checked by us"
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no numbers"),
        ("0,1,2\n0.5,0\n0,0.5,0", "ragged: line 2"),
        ("1,2\n3,4\n5,6", "3 rows of 2"),
        ("0,1,5\n0,2,5\n0.3,0,0\n0,0.5,0", "4 rows of 3"),
        ("[0 NA;0.5 0]", "line 1, column 2 holds 'NA'"),
        ("1,2,3\n4,5,6", "2 rows of 3"),
        ("a,1,2\nb,3,4\nc,5,6", "3 rows of 2"),
        ("x,1,2\n0.5,0,0\n0,0.5,0", "line 1, column 1 holds 'x'"),
        ("0,1,2\n0.5,,0\n0,0.5,0", "line 2, column 2 is empty"),
        ("#DIV/0!,2\n0.5,0", "line 1, column 1 holds '#DIV/0!'"),
        ("0,NA\n0.5,0", "line 1, column 2 holds 'NA'"),
        ("0,2\n−0.5,0", "line 2, column 1 is negative"),
        ("0;1,234\n1;0", "could be 1234 or 1.234"),
        ("0;1,5\n0.5;0", "another decimal mark"),
        ("PK\x03\x04", "workbook"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


RAMAS = """Metapopulation input file (5.0) map=
A fish, 2 stages
100
2 FALSE
1 type(s) of stage matrix
default
1.000000
1.000000
0
0.000000 8.000000
0.500000 0.000000
1 type(s) of st.dev. matrix
default
0.000000 0.800000
0.050000 0.000000
-End of file-
"""


def test_a_ramas_file_gives_its_stage_matrix_and_not_its_deviations(tmp_path):
    (path := tmp_path / "fish.mp").write_text(RAMAS, newline="\r\n")
    found = read_matrix(path)
    assert found.entries == [[0, 8], [0.5, 0]] and "RAMAS" in found.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1 type(s) of stage", "2 type(s) of stage", "has 2 stage matrices"),
        ("0.500000 0.000000\n", "", "no square matrix at line 10"),
        ("1.000000", "0.900000", "scales its survivals"),
    ],
)
def test_a_ramas_file_that_is_not_plain_is_refused_by_name(tmp_path, old, new, cause):
    (path := tmp_path / "fish.mp").write_text(RAMAS.replace(old, new, 1))
    with pytest.raises(ValueError, match=f"RAMAS .*{cause}"):
        read_matrix(path)
