"""A pandas DataFrame as the CSV file that it stands in for, so that it gets the same checks."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeAlias

from filing_builder.problems import Place, refuse

if TYPE_CHECKING:
    import pandas

Frames: TypeAlias = "Mapping[str, pandas.DataFrame]"  # by the name of the file in filing.yaml


def as_csv(name: str, frame: "pandas.DataFrame") -> bytes:
    """An index that has a name is a column. Numbers keep 15 digits, as in a spreadsheet."""
    import pandas

    if not isinstance(frame, pandas.DataFrame):
        found = f"The table given for {name} is a {type(frame).__name__}."
        raise refuse(Place("tables"), found, "Give a pandas DataFrame.")
    if any(level is not None and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index()
    frame = frame.copy(deep=False)
    for position, kind in enumerate(frame.dtypes):
        if str(kind).lower() == "float32":  # As a double, its 0.1 would be 0.100000001490116.
            frame.isetitem(position, frame.iloc[:, position].astype(str).astype(float).to_numpy())
    return frame.to_csv(index=False, float_format="%.15g", lineterminator="\n").encode("utf-8-sig")
