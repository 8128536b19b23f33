"""A process that checks one model after another. It reads jobs and writes answers on its standard streams, and writes no file."""

import gc
import os
import pickle
import queue
import signal
import threading
import traceback
from contextlib import suppress
from typing import BinaryIO

from ...exports.stock.entries import Verdict, brief
from ...model import activity
from ...model.activity import Activity
from ...model.text import Refusal, Text
from .. import api
from ..crashes import OUT_OF_MEMORY
from ..inputs import settings_beside
from ..supervisor import die_with_parent
from .job import Job, Outcome
from .program import build

_IDLE = 120  # seconds, after which a worker that an interrupted batch left on a cluster ends
_CHANGED = Text(
    "The installed ketacheck is not the one that began this batch. Install the same one for every worker, and run again.",
    "インストールされている ketacheck が、一括照査を開始したものと異なります。全ワーカーに同じものを導入して再実行してください。",
)


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    die_with_parent()
    # What a library prints must not reach the pipe, and on Windows a library cannot load while standard input is being read.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, jobs), daemon=True).start()

    def answer(news: Activity | Outcome | Text) -> None:
        pickle.dump(news, answers)
        answers.flush()

    activity.watch(answer)
    own = build()
    gc.disable()  # garbage is collected between models
    gc.freeze()
    with suppress(queue.Empty):
        while True:
            job = jobs.get(timeout=_IDLE)
            activity.afresh()
            answer(_outcome(job) if job.build == own else Outcome(reason=_CHANGED(job.language)))
            gc.collect()
    os._exit(0)


def _listen(requests: BinaryIO, jobs: "queue.SimpleQueue[Job]") -> None:
    try:
        while True:
            jobs.put(pickle.load(requests))
    finally:
        os._exit(0)  # the batch has ended


def _outcome(job: Job) -> Outcome | Text:
    """A text is the cause of a stop that leaves this process unfit for more."""
    language, settings = job.language, ""
    try:
        own = next(settings_beside(job.model), None)
        settings = own.name if own else ""
        result = api.check(job.model, own or job.common, lang=language)
        files = result._contents(language, activity.begin)
        return Outcome(tuple(brief(each, language) for each in result._results), settings=settings, files=files, lasting=True)
    except Refusal as refusal:
        return Outcome(lapse=Verdict.REFUSED, reason=refusal.text(language), settings=settings, lasting=True)
    except MemoryError:
        return OUT_OF_MEMORY
    except Exception as error:
        name = type(error).__name__
        reason = Text(
            f"A fault in ketacheck, and not in your input ({name}). Please report it with the text in batch.log.",
            f"入力ではなく ketacheck の不具合です（{name}）。batch.log の内容を添えて報告してください。",
        )
        return Outcome(lapse=Verdict.FAULT, reason=reason(language), settings=settings, detail=traceback.format_exc())
    except BaseException as error:  # a Rust panic is no Exception
        return Text.same(f"{type(error).__name__}: {error}"[:200])


if __name__ == "__main__":
    serve()
