"""Puts a question to the reasoners of both versions at once, one of them in a second process."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO, Generic, NoReturn, TypeVar

from ontodiff._errors import OntodiffError

_Subject = TypeVar("_Subject")
_Answer = TypeVar("_Answer")


def can_fork() -> bool:
    return hasattr(os, "fork") and (os.cpu_count() or 1) > 1


class Pair(Generic[_Subject]):
    """Calls one method on an old and a new subject.

    While it is entered with `fork`, a child process holds the old subject's state.
    """

    def __init__(self, old: _Subject, new: _Subject, fork: bool) -> None:
        self._old, self._new = old, new
        self._fork = fork
        self._child: tuple[int, BinaryIO, BinaryIO] | None = None

    def __enter__(self) -> Pair[_Subject]:
        if self._fork:
            # Where no process can be had, one does all the work.
            with suppress(OSError):
                self._start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._child is not None:
            process, questions, answers = self._child
            self._child = None
            os.kill(process, signal.SIGKILL)
            os.waitpid(process, 0)
            answers.close()
            with suppress(OSError):
                questions.close()

    def ask(
        self, method: Callable[..., _Answer], of_old: tuple[Any, ...] = (), of_new: tuple[Any, ...] = ()
    ) -> tuple[_Answer, _Answer]:
        if self._child is None:
            return method(self._old, *of_old), method(self._new, *of_new)
        import pickle

        _, questions, answers = self._child
        try:
            pickle.dump((method, of_old), questions)
            questions.flush()
            new_answer = method(self._new, *of_new)
            succeeded, old_answer = pickle.load(answers)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            raise OntodiffError("the process for the old version was stopped; is memory short?") from None
        if not succeeded:
            raise old_answer
        return old_answer, new_answer

    def _start(self) -> None:
        question_out, question_in = os.pipe()
        answer_out, answer_in = os.pipe()
        process = os.fork()
        if process == 0:
            os.close(question_in)
            os.close(answer_out)
            _serve(self._old, os.fdopen(question_out, "rb"), os.fdopen(answer_in, "wb"))
        self._child = process, os.fdopen(question_in, "wb"), os.fdopen(answer_out, "rb")
        os.close(question_out)
        os.close(answer_in)


def _serve(subject: object, questions: BinaryIO, answers: BinaryIO) -> NoReturn:
    try:
        import pickle

        # The parent gets Ctrl-C too, and ends this process itself.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        while True:
            method, arguments = pickle.load(questions)
            try:
                outcome = True, method(subject, *arguments)
            except Exception as error:
                outcome = False, error
            answers.write(pickle.dumps(outcome, pickle.HIGHEST_PROTOCOL))
            answers.flush()
    finally:
        os._exit(0)
