"""Checks again whenever an input is saved.

Each check is the ordinary command in a process of its own, so neither its memory nor its crash stays with the watcher. The files are
polled, which also works on network drives and follows a save by rename.
"""

import gc
import signal
import subprocess
import sys
import time
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from ..exports.difference.reading import Results, read_results
from ..exports.difference.whole import compare
from ..model.files import read_bytes
from ..model.text import Language, Refusal, Text
from .diff import Changes
from .files import refuse_unwritable
from .inputs import SETTINGS_SUFFIXES, SUFFIXES

POLL, QUIET, QUIET_IF_GONE = 0.2, 0.6, 3.0  # seconds; a save by rename takes the file away for a moment
_MOST_ROWS = 12
_VERDICTS = (0, 1, 3)
Stamps = tuple[tuple[int, int, int] | None, ...]


class _Stopped(Exception):
    pass


def keep_checking(watcher: "Watcher") -> int:
    """Ends only on a signal, and so never with a status that reads as a verdict."""
    gc.enable()
    with ExitStack() as stack:
        for number in (signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) is not signal.SIG_IGN:
                stack.callback(signal.signal, number, signal.signal(number, lambda came, _: watcher.stops.append(came)))
        watcher.run()
    return 128 + watcher.stops[0]


class Watcher:
    def __init__(
        self,
        model: Path,
        settings: Path | None,
        out: Path,
        drawing: Path | None,
        language: Language,
        analysis: str | None = None,
        study: bool = False,
    ) -> None:
        self._named = [path for path in (model, settings, drawing) if path]
        for path in self._named:
            if _stamps([path]) == (None,) or path.is_dir():
                read_bytes(path)  # refuses it in the usual words
        self._out, self._json, self._outputs = out, f"{model.stem}.json", [out / (model.stem + suffix) for suffix in SUFFIXES]
        beside = () if settings else (model.parent / (model.stem + suffix) for suffix in SETTINGS_SUFFIXES)
        ours = {str(path.resolve()).lower() for path in self._outputs}  # the calculation book is <stem>.xlsx too
        self._inputs = [*self._named, *(path for path in beside if str(path.resolve()).lower() not in ours)]
        options = {"settings": settings, "drawing": drawing, "lang": language, "analysis": analysis}
        self._arguments = [
            *(f"--{key}={value}" for key, value in options.items() if value),
            *["--study"] * study,
            "--",
            str(model),
        ]
        self._terminal = Changes(language, _MOST_ROWS)
        self._last: Results | None = None
        self._fresh = False  # the results on disk are those of the inputs on disk
        self.stops: list[int] = []

    def run(self) -> None:
        seen = _stamps(self._inputs)
        try:
            while True:
                held = self._check(seen)
                if _stamps(self._inputs) == seen:
                    self._tell(Text("Watching for a save. Ctrl-C stops.", "保存を監視しています。Ctrl-C で終了します。"))
                while _stamps(self._inputs) == seen and not (held and self._held() is None):
                    self._pause()
                self._fresh = False
                seen = self._settled(seen)
        except _Stopped:
            self._tell(Text("Stopped watching.", "監視を終了しました。"))
            if not self._fresh:
                self._stale()

    def _check(self, seen: Stamps) -> bool:
        """Returns whether another program holds a file, so that the check must be repeated when it lets go."""
        self._terminal.say()
        self._tell(Text(f"Checking {self._named[0].name}", f"{self._named[0].name} を照査します"), "bold")
        held = self._held()
        with ExitStack() as stack:
            # With the workbook open in Excel, the engineer still learns what the save changed.
            folder = Path(stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))) if held else self._out
            status = self._command(folder, seen, quiet=bool(self._last or held))
            if status is None:
                self._tell(Text("Saved again during the check; starting over.", "照査中に保存されたため、やり直します。"))
                return False
            self._fresh = status in _VERDICTS and self._compared(folder / self._json, bool(held)) and not held
        if not self._fresh:
            self._stale()
            if held := self._held() or held:
                self._tell(
                    Text(
                        f"{held} is open in Excel or another program, or is protected. Close it, and the check runs again.",
                        f"{held} は Excel などで開かれているか、保護されています。閉じると自動で再照査します。",
                    ),
                    "bold yellow",
                )
        return bool(held)

    def _command(self, folder: Path, seen: Stamps, quiet: bool) -> int | None:
        """Its exit status, or none if an input was saved meanwhile."""
        command = [sys.executable, "-P", "-m", "ketacheck.addin", "check", f"--out={folder}", *self._arguments]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL if quiet else None) as process:
            try:
                while process.poll() is None and _stamps(self._inputs) == seen:
                    self._pause()
            finally:
                process.terminate()
        if self.stops:
            raise _Stopped
        return process.returncode if _stamps(self._inputs) == seen else None

    def _compared(self, path: Path, unseen: bool) -> bool:
        """`unseen` says that the command's own summary was not shown."""
        try:
            results = read_results(path)
        except Refusal as refusal:
            self._tell(refusal.text)
            return False
        if self._last:
            self._terminal.show(compare(self._last, results))
        if self._last or unseen:
            self._terminal.show_open(results)
        self._last = results
        return True

    def _held(self) -> Path | None:
        """The first input that cannot be read, or output that cannot be replaced."""
        for path in self._inputs:
            try:
                if path.is_file():
                    path.open("rb").close()
            except OSError:
                return path
        for path in self._outputs:
            try:
                refuse_unwritable([path])
            except Refusal:
                return path
        return None

    def _settled(self, before: Stamps) -> Stamps:
        """Waits until no input is still being written."""
        seen, since = _stamps(self._inputs), time.monotonic()
        while True:
            gone = any(old and not new for old, new in zip(before, seen, strict=True))
            if time.monotonic() - since >= (QUIET_IF_GONE if gone else QUIET):
                return seen
            self._pause()
            if (now := _stamps(self._inputs)) != seen:
                seen, since = now, time.monotonic()

    def _stale(self) -> None:
        if times := [stamp[0] for stamp in _stamps([self._out / self._json]) if stamp]:
            when = time.strftime("%Y-%m-%d %H:%M:%S", time.localtime(times[0] / 1e9))
            text = Text(
                f"STALE: the results in {self._out} were written at {when}, and are not those of the files as they are now.",
                f"要再計算：{self._out} の結果は {when} のもので、現在のファイルの照査結果ではありません。",
            )
        else:
            text = Text(f"No results were written into {self._out}.", f"{self._out} に結果は出力されていません。")
        self._tell(text, "bold yellow")

    def _pause(self) -> None:
        time.sleep(POLL)
        if self.stops:
            raise _Stopped

    def _tell(self, text: Text, style: str = "") -> None:
        now = time.strftime("%H:%M:%S")
        self._terminal.say(Text(f"{now} {text.en}", f"{now} {text.ja}"), style)


def _stamps(paths: Iterable[Path]) -> Stamps:
    found: list[tuple[int, int, int] | None] = []
    for path in paths:
        try:
            status = path.stat()
            found.append((status.st_mtime_ns, status.st_size, status.st_ino))
        except OSError:
            found.append(None)
    return tuple(found)
