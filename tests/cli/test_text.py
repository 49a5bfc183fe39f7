"""Encodings, line ends, and files that are no text."""

import gzip
import io
import unicodedata
import zipfile

from support import ToolTest

TEXT = "crème,rum*2\ncafé,rum\n"
SCENARIOS = [{"crème": 1, "rum": 2}, {"café": 1, "rum": 1}]


class Encodings(ToolTest):
    def test_unicode_with_and_without_a_mark(self):
        for encoding in "utf-8", "utf-16-le", "utf-16-be":
            for mark in "", "\ufeff":
                self.assert_reads((mark + TEXT).encode(encoding), SCENARIOS)
        self.assert_reads(TEXT.encode("utf-32"), SCENARIOS)

    def test_windows_1252_is_a_guess_that_is_stated(self):
        self.assert_reads(TEXT.encode("cp1252"), SCENARIOS, note="in.txt:1: note: the text is not")
        self.assert_reads(TEXT.encode("cp1252"), SCENARIOS, "--encoding", "windows-1252")

    def test_a_named_encoding_spares_tiles_in_utf8(self):
        self.assert_reads("да,нет\n".encode("cp1251"), [{"да": 1, "нет": 1}], "--encoding=cp1251")

    def test_line_ends(self):
        for end in "\r\n", "\r", "\n\n \n":
            self.assert_reads(TEXT.replace("\n", end), SCENARIOS)
        self.assert_reads(TEXT.rstrip(), SCENARIOS)
        self.assert_reads(TEXT + "\x1a", SCENARIOS)

    def test_decomposed_accents_are_the_same_symbol(self):
        self.assert_reads(unicodedata.normalize("NFD", TEXT) + TEXT, SCENARIOS * 2)


class Refusals(ToolTest):
    def refuses(self, content, *phrases, flags=()):
        self.assert_refuses(["solve", *flags, self.file("in.csv", content)], *phrases)

    def test_empty(self):
        for content in "", " \n\n", "\ufeff", "# a comment\n", ",,\n,,\n":
            self.refuses(content, "in.csv: the file is empty")

    def test_binary(self):
        for content in b"\x89PNG\r\n\x1a\n\0\0\0\r", b"a,b\0c\n", bytes(64), gzip.compress(b"a"):
            self.refuses(content, "in.csv: ", "binary")

    def test_other_office_files(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as workbook:
            workbook.writestr("word/document.xml", "")
        for content in archive.getvalue(), b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1":
            self.refuses(content, "workbook", "Save As", "CSV")

    def test_damaged_text_names_its_line(self):
        self.refuses(TEXT.encode() + b"th\xe9\n", "in.csv:3:", "UTF-8", "--encoding")
        self.refuses(b"a\rb\r\xe9\r", "in.csv:3:", flags=["--encoding", "utf-8"])
        self.refuses("a\nb".encode("utf-16")[:-1], "in.csv:2:", "UTF-16")

    def test_unknown_encoding(self):
        self.refuses(TEXT, 'unknown encoding "martian"', flags=["--encoding", "martian"])

    def test_limits(self):
        self.refuses(b"a\n" + b"b" * (2**26 + 1), "in.csv:2:", "limit of 64 MiB")
        self.refuses("a\n" + "b" * 4097, "in.csv:2:", "limit of 4096 bytes")
        self.assert_reads("b" * 4096, [{"b" * 4096: 1}], note="--words")

    def test_missing_file_and_folder(self):
        self.assert_refuses(["solve", "absent.txt"], "absent.txt: cannot open")
        self.assert_refuses(["solve", "."], ".: cannot read")
