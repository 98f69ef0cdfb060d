"""Outside PDFs.

See [Pages from an outside PDF](packets.md#pages-from-an-outside-pdf).
"""

from filing_builder.problems.warning_kind import WarningKind

PDF_REDACTION = WarningKind(
    "pdf-redaction",
    "Text is marked for redaction, but the marks were never applied, so anyone can read it.",
)
PDF_COVERED = WarningKind(
    "pdf-covered",
    "A box, stamp or comment was drawn over text. The text does not print, but anyone can copy it.",
)
PDF_CROPPED = WarningKind(
    "pdf-cropped",
    "Text was cropped away. It does not print, but it can be recovered.",
)
PDF_FIELD = WarningKind(
    "pdf-field",
    "A form field prints something other than its value, is set not to print, or needs a script "
    "or a font that it lacks.",
)
PDF_SIGNATURE = WarningKind(
    "pdf-signature",
    "The PDF is digitally signed, and a copy cannot be validated.",
)
PDF_ATTACHMENT = WarningKind(
    "pdf-attachment",
    "Files are attached to the PDF, and are left out.",
)
PDF_XFA = WarningKind(
    "pdf-xfa",
    "The PDF is an XFA form. Its ordinary pages and fields are used.",
)
PDF_ANNOTATION = WarningKind(
    "pdf-annotation",
    "A printable annotation does not say how it looks, and is left out.",
)
PDF_LAYER = WarningKind(
    "pdf-layer",
    "Viewers differ on whether a layer prints, so it is left out; or removing a layer may have "
    "moved other text.",
)
PDF_DAMAGED = WarningKind(
    "pdf-damaged",
    "A page's drawing breaks off, so part of the page may be missing.",
)
PDF_MEDIA = WarningKind(
    "pdf-media",
    "The PDF has sound, video or a 3D model.",
)
PDF_SHRUNK = WarningKind(
    "pdf-shrunk",
    "A page had to be shrunk to less than {least:.0%} of its size.",
    least=0.5,
)
