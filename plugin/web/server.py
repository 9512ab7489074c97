"""Runs the page's server on the loopback address until Ctrl-C."""

import contextlib
import os
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator

import uvicorn

from design.errors import Fault, KmdraftError
from design.messages import Language, Translator, message
from plugin.terminal import show
from plugin.web.app import application

ADDRESS, USUAL_PORT = "127.0.0.1", 8737
_CONSOLE_CLOSED, _WINDOWS_GRACE_S = 2, 4.5  # events below it are Ctrl-C and Ctrl-Break


def serve(port: int | None, lang: Language | None, say: Translator, *, opens_browser: bool) -> None:
    """Without a port, takes the usual one or, if that is busy, any. Raises `KmdraftError`."""
    with _listener(port) as listener:
        port = listener.getsockname()[1]
        url = f"http://{ADDRESS}:{port}/" + (f"?lang={lang}" if lang else "")
        config = uvicorn.Config(
            application(port),
            log_level="warning",
            proxy_headers=False,
            ws="none",
            timeout_graceful_shutdown=1,
        )
        server = uvicorn.Server(config)
        with _stopped_with_terminal(server), contextlib.suppress(KeyboardInterrupt):
            show([say("cli.serving", url=url)])
            if opens_browser:  # in a thread, since a text browser returns only when it is closed
                threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
            server.run([listener])


@contextlib.contextmanager
def _stopped_with_terminal(server: uvicorn.Server) -> Iterator[None]:
    """A closed terminal stops the server as Ctrl-C does, so that it removes its scratch folder."""
    stopped = threading.Event()

    def stop(*_: object) -> None:
        server.should_exit = True

    with contextlib.ExitStack() as undo:
        if sys.platform == "win32":
            import ctypes

            def on_event(event: int) -> bool:
                if event < _CONSOLE_CLOSED:
                    return False
                stop()
                return stopped.wait(_WINDOWS_GRACE_S)  # the process ends when this returns

            handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(on_event)
            ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
            undo.callback(ctypes.windll.kernel32.SetConsoleCtrlHandler, handler, False)
        elif signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as under nohup
            undo.callback(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, stop))
        undo.callback(stopped.set)
        yield


def _listener(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((ADDRESS, USUAL_PORT if port is None else port))
    except (OSError, OverflowError) as error:
        if port is None:
            return _listener(0)
        number = getattr(error, "errno", None)
        reason = os.strerror(number) if number and os.name != "nt" else str(error)
        raise KmdraftError([Fault(message("cli.no_port", reason=reason), "--port")]) from None
    # asyncio sets this only on sockets of its own; without it each answer waits 40 ms for an ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
