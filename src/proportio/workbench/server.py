"""HTTP: the page's own files, and a route to the actions of `api`."""

import inspect
import json
import os
import secrets
import socket
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any, get_origin

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount, Route

from proportio.errors import InputError, ProportioError
from proportio.workbench.api import Workbench
from proportio.workbench.guard import Guard
from proportio.workbench.session import ConflictError, LossError

REQUEST_SIZE = 2**20
UPLOAD_SIZE = 2**25

_PAGE = Path(__file__).parent / "page"
# Stated here because some systems' own tables give scripts a type that browsers refuse.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_STATUSES: dict[type, int] = {ConflictError: 409, LossError: 412}


class Server:
    """It listens from the moment that it is made, on the loopback only."""

    def __init__(self, workbench: Workbench, port: int = 0) -> None:
        try:
            self._socket = socket.create_server(("127.0.0.1", port))
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise InputError(f"cannot listen on port {port}: {reason}; try --port 0") from error
        # Without this, each small answer would wait some 40 ms for an acknowledgement.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port, token = self._socket.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://127.0.0.1:{port}/?token={token}"
        config = uvicorn.Config(
            Guard(_application(workbench, token), token, port),
            lifespan="off",
            ws="none",
            log_level="error",
            proxy_headers=False,
            timeout_graceful_shutdown=5,
        )
        self._server = uvicorn.Server(config)

    def run(self) -> None:
        """Until `stop` or an interrupt."""
        self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True


def _application(workbench: Workbench, token: str) -> Starlette:
    index = (_PAGE / "index.html").read_text("utf-8").replace("{token}", token)
    files = {p.relative_to(_PAGE).as_posix(): p for p in _PAGE.rglob("*") if p.suffix in _TYPES}

    async def file(request: Request) -> Response:
        if not (path := files.get(request.path_params["name"])):
            raise HTTPException(404, "there is no such file")
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix])

    async def upload(request: Request) -> Response:
        name, data = request.query_params.get("name", ""), await _body(request, UPLOAD_SIZE)
        return _json(await run_in_threadpool(workbench.upload, name, data))

    async def on_workbench(request: Request) -> Response:
        return await _act(workbench, request)

    async def on_table(request: Request) -> Response:
        if (number := request.path_params["number"]) >= len(workbench.tables):
            raise HTTPException(404, "there is no such table")
        return await _act(workbench.tables[number], request)

    routes = [
        Route("/api/upload", upload, methods=["POST"]),
        Route("/api/{action}", on_workbench, methods=["POST"]),
        Route("/api/tables/{number:int}/{action}", on_table, methods=["POST"]),
        Route("/page/{name:path}", file),
    ]
    expected = HTTPException, ProportioError, OSError, ClientDisconnect
    handlers: dict[Any, Callable[[Request, Any], Awaitable[Response]]]
    handlers = dict.fromkeys([*expected, Exception], _failure)
    return Starlette(
        routes=[Route("/", lambda _: HTMLResponse(index)), Mount(f"/{token}", routes=routes)],
        exception_handlers=handlers,
    )


async def _act(actions: object, request: Request) -> Response:
    """Call the public method that the path names, with the fields that its signature asks for."""
    name = request.path_params["action"]
    action = getattr(actions, name, None)
    if name.startswith("_") or not inspect.ismethod(action):
        raise HTTPException(404, f"there is no action {name!r:.60}")
    try:
        fields = json.loads(await _body(request, REQUEST_SIZE) or "{}")
    except (ValueError, RecursionError):
        raise InputError("the request is not JSON") from None
    parameters = inspect.signature(action).parameters.values()
    wanted = {p.name: get_origin(p.annotation) or p.annotation for p in parameters}
    if not isinstance(fields, dict) or {key: type(fields[key]) for key in fields} != wanted:
        listed = ", ".join(f"{key} ({kind.__name__})" for key, kind in wanted.items())
        raise InputError(f"{name} takes an object with {listed or 'no fields'}")
    result = await run_in_threadpool(action, **fields)
    if isinstance(result, bytes):
        return Response(result, media_type="application/octet-stream")
    return _json(result)


async def _body(request: Request, limit: int) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise HTTPException(413, f"the request is larger than {limit >> 20} MB")
    return bytes(body)


async def _failure(_: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return _json({"error": error.detail}, error.status_code)
    if isinstance(error, ProportioError):
        return _json({"error": str(error)}, _STATUSES.get(type(error), 400))
    return _json({"error": f"the server failed: {error!r}"}, 500)


def _json(content: object, status: int = 200) -> Response:
    return Response(json.dumps(content, separators=(",", ":")), status, None, "application/json")
