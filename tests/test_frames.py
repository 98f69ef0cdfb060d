"""DataFrames in place of a filing's tables, and figures as DataFrames."""

import pandas
import pytest

from filing_builder import check
from tests.support import FILINGS, refusal

COSTS = """
    costs:
      kind: table
      table: costs.csv
      rows: Year
      columns:
        losses: {label: Losses, total: sum}
        share: {label: Share}
        kept: {label: Kept, value: =losses * share, format: "1,000.0"}
"""


@pytest.fixture
def frame():
    return pandas.DataFrame(
        {"Year": [2028.0, 2027.0], "Losses": [300, 100], "Share": [0.1 + 0.2, 0.1]}
    )


@pytest.mark.parametrize(
    "dress",
    [
        lambda f: f,
        lambda f: f.set_index("Year"),
        lambda f: f.astype({"Share": "float32"}),
        lambda f: f.convert_dtypes(),
        lambda f: f.iloc[::-1],
    ],
)
def test_a_frame_stands_in_for_a_file_that_need_not_exist(dress, filing, frame):
    result = check(filing(COSTS), tables={"costs.csv": dress(frame)})
    assert result.table("costs").to_dict() == {
        "losses": {"2027": 100, "2028": 300},
        "share": {"2027": 0.1, "2028": 0.3},
        "kept": {"2027": 10, "2028": 90},
    }
    assert (result.figures["costs.share.2028"].printed, result.warnings) == ("0.3", ())


def test_a_frame_gets_the_checks_of_a_file(filing, frame):
    frame.loc[1, "Losses"] = None
    said = refusal(check, filing(COSTS), tables={"costs.csv": frame})
    assert said.startswith("DataFrame for costs.csv:3 (column losses): losses is empty.")


def test_a_frame_under_another_name_is_not_passed_over(filing, frame):
    folder = filing(COSTS).write("costs.csv", "year,losses,share\n2027,1,1\n")
    assert "Did you mean costs.csv" in refusal(check, folder, tables={"cost.csv": frame})
    assert "Give a pandas DataFrame" in refusal(check, folder, tables={"costs.csv": [1, 2]})


def test_figures_as_frames():
    result = check(FILINGS / "de-2021")
    by_name, by_pattern = map(result.table, ("indication.loss_ratio", "indication.loss_ratio.*.*"))
    assert by_name.loc["medical", "2019"] == by_pattern.loc["medical", "2019"] == 0.3065  # as filed
    assert result.table("indication.rate_change").loc["indication.rate_change", "value"] == 0.8163
    both = result.table("indemnity_trend.loss_ratio", "medical_trend.loss_ratio")
    assert both.loc["2019", "medical_trend.loss_ratio"] == 0.3065
    with pytest.raises(KeyError, match=r"Did you mean indication\.rate_change"):
        result.table("indication.rate_chang")
