"""Lets through only the requests of our own page, in a browser on this machine."""

from secrets import compare_digest

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The page's own address has the token as its query, and all others begin with it.

    A cookie would not do, because browsers send it to every port of a host.
    """

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token
        suffixes = [f":{port}", ""] if port == 80 else [f":{port}"]
        self._hosts = {name + end for name in ("127.0.0.1", "localhost") for end in suffixes}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] == "http":
            refusal = self._refusal(Request(scope))
            app = JSONResponse({"error": refusal}, 403) if refusal else self._app
            await app(scope, receive, send_with_headers)

    def _refusal(self, request: Request) -> str:
        # A site can make its own name point at this machine, but not forge these two headers.
        host = request.headers.get("host", "")
        if host not in self._hosts:
            return "this server answers only to 127.0.0.1 and localhost"
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "this server answers only its own page"
        first = request.scope["path"].removeprefix("/").partition("/")[0]
        given = first or request.query_params.get("token", "")
        if not compare_digest(given.encode(errors="replace"), self._token.encode()):
            return "open the whole address that proportio serve printed, with its token"
        return ""
