"""Which of a PDF's layers print. The PDF standard calls them optional content groups."""

from collections.abc import Iterator
from typing import Any

from pikepdf import Array, Pdf

from filing_builder.pdf_pages.printing.losses import Loss
from filing_builder.pdf_pages.printing.objects import entry, listed
from filing_builder.problems.catalog.outside_pdfs import PDF_LAYER


def _identities(layers: Any) -> set[tuple[int, int]]:
    return {layer.objgen for layer in listed(layers) if hasattr(layer, "objgen")}


def _intents(holder: Any) -> set[str]:
    return set(map(str, listed(entry(holder, "/Intent")))) or {"/View"}


class Layers:
    def __init__(self, pdf: Pdf) -> None:
        self.all = listed(entry(pdf.Root, "/OCProperties", "/OCGs"))
        self._settings = entry(pdf.Root, "/OCProperties", "/D")
        self._on, self._off = (_identities(entry(self._settings, key)) for key in ("/ON", "/OFF"))
        self._automatic: dict[str, set[tuple[int, int]]] = {"/View": set(), "/Print": set()}
        for rule in listed(entry(self._settings, "/AS")):
            event = self._automatic.get(str(entry(rule, "/Event")), set())
            event |= _identities(entry(rule, "/OCGs"))

    def prints(self, condition: Any) -> bool:
        """`condition` is a layer, a membership dictionary, or None for content on no layer."""
        if not self.all or entry(condition, "/Type") != "/OCMD":
            return not self.all or self._layer_prints(condition)
        if isinstance(expression := entry(condition, "/VE"), Array):
            return self._holds(expression)
        states = [self._layer_prints(layer) for layer in listed(entry(condition, "/OCGs"))]
        policies = {"/AllOn": all(states), "/AnyOff": not all(states), "/AllOff": not any(states)}
        return not states or policies.get(str(entry(condition, "/P")), any(states))

    def _holds(self, expression: Any) -> bool:
        if not isinstance(expression, Array):
            return self._layer_prints(expression)
        operator, *operands = listed(expression)
        states = [self._holds(operand) for operand in operands]
        return {"/And": all(states), "/Not": not any(states)}.get(str(operator), any(states))

    def _layer_prints(self, layer: Any) -> bool:
        if not hasattr(layer, "objgen"):
            return True
        heeded = _intents(self._settings)
        if "/All" not in heeded | _intents(layer) and heeded.isdisjoint(_intents(layer)):
            return True
        state = entry(layer, "/Usage", "/Print", "/PrintState")
        if state is not None and layer.objgen in self._automatic["/Print"]:
            return bool(state != "/OFF")
        return self._is_on_screen(layer) and bool(state != "/OFF")

    def _is_on_screen(self, layer: Any) -> bool:
        state = entry(layer, "/Usage", "/View", "/ViewState")
        if state is not None and layer.objgen in self._automatic["/View"]:
            return bool(state != "/OFF")
        if layer.objgen in self._off:
            return False
        return layer.objgen in self._on or entry(self._settings, "/BaseState") != "/OFF"

    def losses(self) -> Iterator[Loss]:
        """Some viewers heed a layer's print setting only if the file's own settings list it. A
        layer that any viewer would leave out is left out, since it may be private."""
        for layer in self.all:
            state = entry(layer, "/Usage", "/Print", "/PrintState")
            if (
                state is not None
                and (state != "/OFF") != self._is_on_screen(layer)
                and layer.objgen not in self._automatic["/Print"]
            ):
                name = str(entry(layer, "/Name"))
                yield Loss(
                    PDF_LAYER,
                    f"has a layer, “{name}”, that some viewers print and others do not.",
                    "The layer is left out.",
                    about=name,
                )
