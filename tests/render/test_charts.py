import re

from filing_builder.compiler.filing import load
from filing_builder.render.html.template_functions import Printer


def test_bars_of_chosen_rows_on_the_scale_of_another_column(filing):
    table = "{kind: table, table: t.csv, rows: Band, columns: {few: {label: F}, many: {label: M}}}"
    folder = filing(f"bands: {table}").write("t.csv", "Band,few,many\nA,1,10\nB,2,50\nC,3,900\n")
    printer = Printer(load(folder))

    def labels(**options):
        return " ".join(re.findall(r">([^<]+)</text>", printer.bars("bands.few", **options)))

    assert labels() == "0 1 2 3 A B C"
    assert labels(only=["a", "b"], scale_with="bands.many") == "0 10 20 30 40 50 A B"
