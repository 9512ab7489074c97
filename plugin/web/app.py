"""The routes. Like the bridge, each gives an `answer` or `faults`."""

import contextlib
import tempfile
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from design.messages import Translator
from plugin.forms import bridge
from plugin.forms.building import Order
from plugin.forms.draft import Draft
from plugin.forms.outline import SHEET_FONT
from plugin.job_file import GREATEST_KB
from plugin.web.builds import Build, Builds
from plugin.web.guard import DOCUMENT_POLICY, PDF_POLICY, OwnOriginOnly
from plugin.web.uploads import GREATEST_MB, Uploads

_STATIC = {
    **{path.name: path for path in Path(__file__).with_name("static").iterdir()},
    "regular.ttf": SHEET_FONT,
    "bold.ttf": SHEET_FONT.with_name("FiraSansCondensed-SemiBold.ttf"),
}
# Not left to `mimetypes`: a Windows registry may call scripts plain text, which browsers refuse.
_SHOWN = {".html": "text/html", ".svg": "image/svg+xml", ".pdf": "application/pdf"}
_TYPES = {**_SHOWN, ".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf"}
_GREATEST_DRAFT_KB = 8 * GREATEST_KB

Body = TypeVar("Body", bound=BaseModel)


def application(port: int) -> ASGIApp:
    @contextlib.asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[dict[str, Any]]:
        with tempfile.TemporaryDirectory(prefix="kmdraft-", ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            with contextlib.closing(Builds(scratch)) as builds:
                yield {"scratch": name, "builds": builds, "uploads": Uploads(scratch / "uploads")}

    routes = [
        Route("/", _static),
        Route("/static/{name}", _static),
        Route("/api/contents", _contents),
        Route("/api/kinds/{kind}/form", _form),
        Route("/api/kinds/{kind}/start", _start),
        Route("/api/open", _open, methods=["POST"]),
        Route("/api/text", _text, methods=["POST"]),
        Route("/api/preview", _preview, methods=["POST"]),
        Route("/api/relevance", _relevance, methods=["POST"]),
        Route("/api/uploads", _upload, methods=["POST"]),
        Route("/api/uploads/{digest}", _uploaded),
        Route("/api/builds", _start_build, methods=["POST"]),
        Route("/api/builds/{build}", _state_of_build, methods=["GET", "DELETE"]),
        Route("/api/builds/{build}/scene", _scene),
        Route("/api/builds/{build}/set.zip", _zip),
        Route("/api/builds/{build}/files/{name:path}", _file),
    ]
    app = Starlette(routes=routes, lifespan=lifespan, exception_handlers={HTTPException: _refusal})
    return OwnOriginOnly(app, port)


def _say(request: Request) -> Translator:
    return Translator("en" if request.query_params.get("lang") == "en" else "ru")


def _refusal(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return JSONResponse({"faults": [{"field": "", "text": error.detail}]}, error.status_code)


async def _bytes(request: Request, greatest_kb: int) -> bytes:
    too_large = HTTPException(413, _say(request)("ui.too_large", limit=greatest_kb))
    if int(request.headers.get("content-length", 0)) > greatest_kb * 1024:
        raise too_large
    data = bytearray()
    try:
        async for chunk in request.stream():
            data += chunk
            if len(data) > greatest_kb * 1024:
                raise too_large
    except ClientDisconnect:
        raise HTTPException(400) from None
    return bytes(data)


async def _body(request: Request, model: type[Body]) -> Body:
    try:
        return model.model_validate_json(await _bytes(request, _GREATEST_DRAFT_KB))
    except ValidationError as error:
        raise HTTPException(400, error.errors()[0]["msg"]) from None


async def _ask(request: Request, do: str, **fields: Any) -> dict[str, Any]:
    common = {"do": do, "lang": _say(request).lang, "scratch": request.state.scratch}
    return await run_in_threadpool(bridge.reply, {**common, **fields})


async def _ask_of_draft(request: Request, do: str) -> Response:
    draft = request.state.uploads.resolved(await _body(request, Draft))
    return JSONResponse(await _ask(request, do, draft=draft))


async def _static(request: Request) -> Response:
    if path := _STATIC.get(request.path_params.get("name", "index.html")):
        return FileResponse(path, media_type=_TYPES.get(path.suffix))
    raise HTTPException(404)


async def _contents(request: Request) -> Response:
    return JSONResponse(await _ask(request, "contents"))


async def _form(request: Request) -> Response:
    return JSONResponse(await _ask(request, "form", kind=request.path_params["kind"]))


async def _start(request: Request) -> Response:
    sample = request.query_params.get("sample", "")
    reply = await _ask(request, "start", kind=request.path_params["kind"], sample=sample)
    files = reply.get("answer", {}).get("files", {})
    for name, path in files.items():
        files[name] = request.state.uploads.add(Path(path).read_bytes())
    return JSONResponse(reply)


async def _open(request: Request) -> Response:
    data = await _bytes(request, GREATEST_KB)
    return JSONResponse(await _ask(request, "parse", data=data, text=""))


async def _text(request: Request) -> Response:
    return await _ask_of_draft(request, "text")


async def _preview(request: Request) -> Response:
    return await _ask_of_draft(request, "preview")


async def _relevance(request: Request) -> Response:
    return await _ask_of_draft(request, "relevance")


async def _upload(request: Request) -> Response:
    data = await _bytes(request, GREATEST_MB * 1024)
    return JSONResponse({"answer": request.state.uploads.add(data)})


async def _uploaded(request: Request) -> Response:
    if path := request.state.uploads.path(request.path_params["digest"]):
        return FileResponse(path, media_type="application/octet-stream")
    raise HTTPException(404)


async def _start_build(request: Request) -> Response:
    order = await _body(request, Order)
    order.draft = request.state.uploads.resolved(order.draft)
    if order.earlier:
        if not (path := request.state.uploads.path(order.earlier)):
            raise HTTPException(404, _say(request)("ui.build_gone"))
        order.earlier = str(path)
    return JSONResponse({"answer": request.state.builds.start(order, _say(request))})


def _build(request: Request) -> Build:
    build: Build | None = request.state.builds.get(request.path_params["build"])
    if build is None:
        raise HTTPException(404, _say(request)("ui.build_gone"))
    return build


async def _state_of_build(request: Request) -> Response:
    if request.method == "DELETE":
        request.state.builds.discard(request.path_params["build"])
        return JSONResponse({"answer": None})
    return JSONResponse(_build(request).state)


async def _scene(request: Request) -> Response:
    return Response(b'{"answer":%b}' % _build(request).scene, media_type="application/json")


async def _zip(request: Request) -> Response:
    build = _build(request)
    if "answer" not in build.state:
        raise HTTPException(409, _say(request)("ui.build_unfinished"))
    return Response(await run_in_threadpool(build.zipped), media_type="application/zip")


async def _file(request: Request) -> Response:
    if not (path := _build(request).file(request.path_params["name"])):
        raise HTTPException(404)
    media_type = _SHOWN.get(path.suffix, "application/octet-stream")
    policy = PDF_POLICY if path.suffix == ".pdf" else DOCUMENT_POLICY
    return FileResponse(path, 200, {"Content-Security-Policy": policy}, media_type)
