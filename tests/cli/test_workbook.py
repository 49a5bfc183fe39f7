"""Workbooks, built here part by part."""

import io
import zipfile

from support import FIXTURES, ToolTest

SHIFTS = [{"till": 1, "oven": 2}, {"till": 2}]
RELATIONSHIP = '<Relationship Id="{0}" Type="t/{1}" Target="{2}"/>'


def archive(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as out:
        for name, text in parts.items():
            out.writestr(name, text)
    return data.getvalue()


def xlsx(*sheets, strings="", styles="", settings=""):
    """Each sheet is its attributes and its XML."""
    listed = "".join(f'<sheet {about} r:id="s{i}"/>' for i, (about, _) in enumerate(sheets))
    links = [(f"s{i}", "worksheet", f"/xl/{i}.xml") for i in range(len(sheets))]
    links += [("a", "sharedStrings", "strings.xml"), ("b", "styles", "styles.xml")]
    return archive({
        "_rels/.rels": "<r>" + RELATIONSHIP.format("r", "officeDocument", "xl/book.xml") + "</r>",
        "xl/_rels/book.xml.rels": "<r>" + "".join(RELATIONSHIP.format(*x) for x in links) + "</r>",
        "xl/book.xml": f"<workbook>{settings}<sheets>{listed}</sheets></workbook>",
        "xl/strings.xml": f"<sst>{strings}</sst>", "xl/styles.xml": f"<s>{styles}</s>",
        **{f"xl/{i}.xml": f"<worksheet>{text}</worksheet>" for i, (_, text) in enumerate(sheets)}})


def xlsx_rows(text):
    def cell(value):
        if value.startswith("<"):
            return value
        if value.isdigit() or not value:
            return f"<c><v>{value}</v></c>"
        return f'<c t="inlineStr"><is><t>{value}</t></is></c>'
    return "".join(f"<row>{''.join(map(cell, row.split(',')))}</row>" for row in text.split("|"))


def one_sheet(text, more="", **parts):
    return xlsx(('name="S"', xlsx_rows(text) + more), **parts)


def ods(*sheets, styles=""):
    tables = "".join(f"<t:table {about}>{text}</t:table>" for about, text in sheets)
    return archive({"content.xml": f"<d>{styles}<o:spreadsheet>{tables}</o:spreadsheet></d>"})


def ods_rows(text):
    def cell(value):
        return value if value.startswith(
            "<") else f"<t:table-cell><x:p>{value}</x:p></t:table-cell>"
    return "".join(f"<t:table-row>{''.join(map(cell, row.split(',')))}</t:table-row>"
                   for row in text.split("|"))


class Cells(ToolTest):
    def test_files_saved_by_libreoffice(self):
        for name in "plan.xlsx", "plan.ods":
            data = (FIXTURES / name).read_bytes()
            self.assert_reads(data, SHIFTS + [{"till": 1200}], "--totals", "skip",
                              note="in.txt:1: note: this row is skipped")
            self.assertEqual(self.names, ["2026-03-02", "2026-03-03", "2026-03-04"])
            self.assertIn('not "Staff"', self.notes)
            self.assertIn(["--sheet", "Staff"], self.offers)
            self.mft("check", "in.txt", "in.txt", "--tile-sheet", "staff", status=1)

    def test_values_of_xlsx(self):
        strings = ("<si><r><t>ti</t></r><r><t>ll</t></r><rPh><t>no</t></rPh></si>"
                   "<si><t>ov_x0065_n</t></si>")
        text = ('d,<c t="s"><v>0</v></c>,<c t="s"><v>1</v></c>|a,<c t="b"><v>1</v></c>,'
                '<c><f>0.1*20</f><v>2.0000000000000004</v></c>|b,2,<c t="str"><f>""</f><v/></c>')
        self.assert_reads(one_sheet(text, strings=strings), SHIFTS)

    def test_dates_and_padding(self):
        styles = ('<numFmt numFmtId="164" formatCode="[Red]d\\.m"/><numFmt numFmtId="165" '
                  'formatCode="0 &quot;days&quot;"/><numFmt numFmtId="166" formatCode="00"/><xf/>'
                  '<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/>'
                  '<xf numFmtId="166"/></cellXfs>')
        text = ('d,till,oven|<c s="1"><v>46027.5</v></c>,1,<c s="3"><v>2</v></c>|'
                '<c s="2"><v>0.3125</v></c>,2')
        for settings, day in ("", "2026-01-05"), ('<workbookPr date1904="1"/>', "2030-01-06"):
            self.assert_reads(one_sheet(text, styles=styles, settings=settings), SHIFTS)
            self.assertEqual(self.names, [day + " 12:00", "07:30"])
        self.assert_reads(one_sheet('<c s="4"><v>7</v></c>', styles=styles),
                          [{"0": 1, "7": 1}], "--words")

    def test_times_and_durations(self):
        styles = ('<numFmt numFmtId="164" formatCode="[h]:mm"/>'
                  '<cellXfs><xf/><xf numFmtId="164"/></cellXfs>')
        names = ["2026-01-05", "2026-01-05 07:30", "36:00"]
        stored = "2026-01-05T00:00:00Z", "2026-01-05T07:30:00.000", "P1DT12H"
        cells = [f'<c t="d"><v>{value}</v></c>' for value in stored]
        kinds = "date", "date", "time"
        for data in (one_sheet("d,a|{},1|{},1|{},1".format(*cells)),
                     one_sheet('d,a|{},1|{},1|<c s="1"><v>1.5</v></c>,1'.format(*cells),
                               styles=styles),
                     ods(('t:name="S"', ods_rows("d,a" + "".join(
                         f'|<t:table-cell o:{kind}-value="{value}"/>,1'
                         for kind, value in zip(kinds, stored)))))):
            self.read(data)
            self.assertEqual(self.names, names)

    def test_what_other_programs_write(self):
        text = ('<c r="a1" t="str"><v>d</v></c>,<c r="c1" t="inlineStr"><v>till</v><is><t>till</t>'
                '</is></c>,_xD83D__xDE00_|<c r="a2" t="str"><v>a</v></c>,<c r="c2"><v>1</v></c>,2')
        with zipfile.ZipFile(io.BytesIO(one_sheet(text))) as source:
            parts = {name: source.read(name) for name in source.namelist() if "styles" not in name}
        links = "xl/_rels/book.xml.rels"
        for target in b"./0.xml", b"../xl/0.xml", b"..\\xl\\.\\0.xml":
            changed = {**parts, links: parts[links].replace(b"/xl/0.xml", target)}
            for slash in "/\\":
                data = archive({name.replace("/", slash): part for name, part in changed.items()})
                self.assert_reads(data, [{"till": 1, "😀": 2}])
        cell = '<t:table-cell o:value-type="string" o:string-value="b"/>'
        self.assert_reads(ods(('t:name="S"', ods_rows(f"a,{cell}"))), [{"a": 1, "b": 1}])

    def test_formulas_that_were_never_worked_out(self):
        data = one_sheet("d,a,b|p,1,<c><f>B2*4</f><v>0</v></c>")
        self.assert_reads(data, [{"a": 1}])
        with zipfile.ZipFile(io.BytesIO(data)) as source:
            parts = {name: source.read(name) for name in source.namelist()}
        parts["xl/book.xml"] = parts["xl/book.xml"].replace(
            b"</sheets>", b'</sheets><calcPr fullCalcOnLoad="1"/>')
        self.assert_reads(archive(parts), [{"a": 1}], note="in.txt:2: note: the formula")

    def test_a_merge_hides_what_it_covers(self):
        self.assert_reads(one_sheet("a,b,ghost|b,c,d", '<mergeCell ref="B1:C1"/>'),
                          [{"a": 1, "b": 1}, {"b": 1, "c": 1, "d": 1}])

    def test_merged_cells(self):
        merges = "".join(f'<mergeCell ref="{area}"/>' for area in ("A1:C1", "B3:B4", "B5:C5"))
        rows = [{"till": 1, "oven": 2}, {"till": 1}, {"till": 3, "oven": 3}]
        self.assert_reads(one_sheet("2026|d,till,oven|a,1,2|b,,0|c,3", merges), rows, note="title")
        covered = "<t:covered-table-cell><x:p>9</x:p></t:covered-table-cell>"
        text = ('d,till,oven|a,<t:table-cell t:number-rows-spanned="2" o:value="1"/>,2|'
                f'b,{covered},0|c,<t:table-cell t:number-columns-spanned="2" o:value="3"/>,'
                + covered)
        self.assert_reads(ods(('t:name="S"', ods_rows(text))), rows)

    def test_repeated_cells_and_comments_of_ods(self):
        head = ods_rows("d,till,<t:table-cell><o:annotation><x:p>hm</x:p></o:annotation>"
                        "<x:p>big<x:s/><x:span>oven</x:span></x:p></t:table-cell>")
        body = ods_rows('a,<t:table-cell t:number-columns-repeated="2" o:value="1200"><x:p>1.200 €'
                        '</x:p></t:table-cell>,<t:table-cell t:number-columns-repeated="16000"/>')
        body = body.replace("<t:table-row>", '<t:table-row t:number-rows-repeated="3">')
        self.assert_reads(ods(('t:name="S"', head + body)), [{"till": 1200, "big oven": 1200}] * 3)

    def test_one_column_is_a_typed_list(self):
        cells = "|".join(f'<c t="str"><v>{line}</v></c>' for line in ("till&#44; oven*2", "till*2"))
        self.assert_reads(one_sheet(cells), SHIFTS)

    def test_symbols_in_a_cell(self):
        data = one_sheet("Deck,Tokens|a,till&#10;oven*2|b,till*2")
        self.assert_reads(data, SHIFTS)
        self.assert_reads(one_sheet("till oven*2,|till,till"), SHIFTS, "--separator", "space")


class Sheets(ToolTest):
    def test_the_first_visible_one_with_cells(self):
        hidden = '<s:style s:name="h"><s:table-properties t:display="false"/></s:style>'
        old, plan = "d,bar|a,9", "d,till,oven|a,1,2|b,2,0"
        for data in (xlsx(('name="Old" state="hidden"', xlsx_rows(old)), ('name="A"', ""),
                          ('name="Plän"', xlsx_rows(plan)), ('name="B"', "")),
                     ods(('t:name="Old" t:style-name="h"', ods_rows(old)), ('t:name="A"', ""),
                         ('t:name="Plän"', ods_rows(plan)), ('t:name="B"', ""), styles=hidden)):
            self.assert_reads(data, SHIFTS)
            self.assert_reads(data, SHIFTS, "--sheet", "PLÄN")
            self.assert_reads(data, [{"bar": 9}], "--sheet", "old")
            self.assert_refuses(["solve", "in.txt", "--sheet", "New"], '"Old", "A", "Plän", "B"')
            self.assert_refuses(["solve", "in.txt", "--sheet", "A"], "empty")
            self.assert_refuses(["solve", "in.txt", "--encoding", "utf-8"], "workbook")

    def test_hidden_rows_are_a_doubt(self):
        self.assert_reads(
            one_sheet(
                "d,till,oven|a,1,2|b,2,0",
                '<row hidden="1"/>'),
            SHIFTS,
            note="hidden")


class Refusals(ToolTest):
    def refuses(self, data, *phrases):
        self.assert_refuses(["solve", self.file("in.xlsx", data)], *phrases)

    def test_faults_name_their_row(self):
        for cell, phrase in [("<c><f>1+1</f><v/></c>", "no stored value"),
                             ('<c t="e"><v>#DIV/0!</v></c>', "not a count"),
                             ("<c><v>1.234</v></c>", "fractional"),
                             ('<c t="s"><v>7</v></c>', "damaged")]:
            self.refuses(one_sheet(f"d,a||x,{cell}"), "in.xlsx:3:", phrase)
        self.refuses(ods(('t:name="S"', ods_rows('a,<t:table-cell t:formula="1"/>'))),
                     "no stored value")

    def test_an_error_is_no_symbol(self):
        error = '<c t="e"><v>#N/A</v></c>'
        for text in f"Deck,Token,Count|a,elf,2|a,{error},1", f"a|b|{error}":
            self.refuses(one_sheet(text), "in.xlsx:3:", "#N/A")

    def test_damage(self):
        data = one_sheet("d,a|x,1")
        self.refuses(data[:len(data) // 2], "damaged")
        self.refuses(one_sheet("d,a|x,1", "<row>"), "damaged")

    def test_limits(self):
        self.refuses(archive({"content.xml": " " * (2**28 + 1)}), "256 MiB")
        self.refuses(archive({"content.xml": "<a>" * 100}), "nested", "64")
        self.refuses(
            archive({"content.xml": '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'}), "entities")
        row = ods_rows('<t:table-cell t:number-columns-repeated="16000" o:value="1"/>')
        row = row.replace("<t:table-row>", '<t:table-row t:number-rows-repeated="1000000">')
        self.refuses(ods(('t:name="S"', row)), "larger than the limit")
        self.refuses(one_sheet("a,b", '<mergeCell ref="A1:A16000000"/>'), "larger than the limit")
