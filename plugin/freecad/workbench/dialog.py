"""The window in which a job is edited."""

from __future__ import annotations

import contextlib
import json
from typing import TYPE_CHECKING, Any

from .form import Form
from .link import FailedError, Link
from .preview import Preview
from .qt import QtWidgets, button, row, run
from .settings import say

if TYPE_CHECKING:
    from collections.abc import Callable

    from .link import Json

_LANGUAGES = {"ru": "russian", "en": "english"}
_FORM_WIDTH = 540


def edit_job(
    parent: Any, link: Link, draft: Json | None, documents: str, build: Callable[[Json, str], bool]
) -> None:
    """Stays open, with what was typed, until `build` says that it is done, or the user cancels."""
    with Link() as for_preview:
        dialog = _JobDialog(parent, link, for_preview, documents, build)
        dialog.run(draft)


class _JobDialog:
    def __init__(
        self,
        parent: Any,
        link: Link,
        for_preview: Link,
        documents: str,
        build: Callable[[Json, str], bool],
    ) -> None:
        self._link, self._build = link, build
        self._kinds: list[Json] = link.ask("contents")["kinds"]
        self._draft: Json = {}
        self._saved = ""
        self._form: Form | None = None
        self._preview = Preview(for_preview, self._mark_faults)
        self._window = QtWidgets.QDialog(parent)
        self._scroll = QtWidgets.QScrollArea()
        self._kind, self._sample, self._documents = (QtWidgets.QComboBox() for _ in range(3))
        self._kind.addItems([kind["title"] for kind in self._kinds])
        self._kind.activated.connect(lambda index: self._start(self._kinds[index]["name"], ""))
        self._sample.activated.connect(self._start_from_sample)
        self._documents.addItems([say(word) for word in _LANGUAGES.values()])
        self._documents.setCurrentIndex(int(documents == "en"))
        self._lay_out()

    def _lay_out(self) -> None:
        self._window.setWindowTitle(f"kmdraft: {say('job')}")
        self._window.resize(1180, 720)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFixedWidth(_FORM_WIDTH)
        self._kind.setMaxVisibleItems(len(self._kinds))
        self._sample.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToContents)
        make, cancel = button(say("make"), self._accept), button(say("cancel"), self._window.reject)
        make.setDefault(True)
        for name, widget in (("kind", self._kind), ("sample", self._sample), ("make", make)):
            widget.setObjectName(f"dialog:{name}")
            widget.setAccessibleName(say(name))
        files = button(say("open"), self._open), button(say("save"), self._save)
        layout = QtWidgets.QVBoxLayout(self._window)
        layout.addLayout(row(self._kind, self._sample, *files, None))
        layout.addLayout(row(self._scroll, self._preview.widget))
        layout.addLayout(
            row(QtWidgets.QLabel(say("documents")), self._documents, None, make, cancel)
        )

    def run(self, draft: Json | None) -> None:
        try:
            self._load(draft or self._link.ask("start", kind=self._kinds[0]["name"]))
            run(self._window)
        finally:
            self._preview.timer.stop()
            self._window.deleteLater()

    def _mark_faults(self, faults: list[Json]) -> None:
        if self._form:
            self._form.show_faults(faults)
            with contextlib.suppress(FailedError):  # the preview tells of a link that has ended
                self._form.show_relevance(**self._link.ask("relevance", draft=self._draft))

    def _load(self, draft: Json) -> None:
        sections = self._link.ask("form", kind=draft["kind"])
        self._draft, self._saved = draft, json.dumps(draft["entries"])
        self._form = Form(sections, draft, lambda: self._preview.want(draft))
        self._scroll.setWidget(self._form.widget)
        self._preview.widget.clear()
        self._preview.want(draft)
        self._show_choices()

    def _show_choices(self) -> None:
        index = [kind["name"] for kind in self._kinds].index(self._draft["kind"])
        names = [sample["name"] for sample in self._kinds[index]["samples"]]
        self._kind.setCurrentIndex(index)
        self._sample.clear()
        self._sample.addItems([say("start_from"), say("starter"), *names])

    def _replace(self, do: str, **fields: Any) -> None:
        box = QtWidgets.QMessageBox
        is_saved = json.dumps(self._draft["entries"]) == self._saved
        try:
            if is_saved or box.question(self._window, "kmdraft", say("discard")) == box.Yes:
                self._load(self._link.ask(do, **fields))
        except FailedError as error:
            self._preview.show_faults(error.faults)
        self._show_choices()

    def _start(self, kind: str, sample: str) -> None:
        self._replace("start", kind=kind, sample=sample)

    def _start_from_sample(self, index: int) -> None:
        if index:
            self._start(self._draft["kind"], self._sample.itemText(index))

    def _open(self) -> None:
        ask = QtWidgets.QFileDialog.getOpenFileName
        if path := ask(self._window, say("open"), "", say("job_files"))[0]:
            self._replace("open", path=path)

    def _save(self) -> None:
        ask = QtWidgets.QFileDialog.getSaveFileName
        if path := ask(self._window, say("save"), f"{self._draft['kind']}.toml", say("job_files"))[
            0
        ]:
            try:
                self._link.ask("save", draft=self._draft, path=path)
                self._saved = json.dumps(self._draft["entries"])
            except FailedError as error:
                self._preview.show_faults(error.faults)

    def _accept(self) -> None:
        self._window.setFocus()  # ends the editing of a grid's cell
        try:
            if self._build(self._draft, list(_LANGUAGES)[self._documents.currentIndex()]):
                self._window.accept()
        except FailedError as error:
            self._preview.show_faults([*error.faults, {"field": "", "text": say("model_kept")}])
