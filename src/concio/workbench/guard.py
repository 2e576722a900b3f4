"""What every request must pass: only this computer's browser, on the page that this server gave it, gets an answer."""

import secrets

from starlette.datastructures import Headers, MutableHeaders, QueryParams
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from concio.messages import LANGUAGES, render, say

UPLOAD_MEGABYTES, _OTHER_MEGABYTES = 100, 2
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob:; object-src 'none'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",  # the address holds the token
    "Cache-Control": "no-store",
}
_REFUSAL = say("Open the address that 'concio serve' printed. It changes at each start.")


class Guard:
    """The token travels in a header, and not in a cookie, which every other port of this host would receive."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token
        self._hosts = {name + ("" if port == 80 else f":{port}") for name in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] != "http":
            return
        if not self._admits(scope):
            refusal = PlainTextResponse("\n".join(render(_REFUSAL, lang) for lang in LANGUAGES), 403)
            await refusal(scope, receive, send_guarded)
            return
        await self._app(scope, _limited(scope, receive), send_guarded)

    def _admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        if host not in self._hosts or headers.get("origin", f"http://{host}").lower() != f"http://{host}":
            return False
        if scope["path"].startswith("/static/"):  # the program's own scripts, the same for everyone
            return True
        in_address = QueryParams(scope["query_string"]).get("token", "")
        given = in_address if scope["path"] == "/" else headers.get("x-concio-token", "")
        return secrets.compare_digest(given.encode(), self._token.encode())


def _limited(scope: Scope, receive: Receive) -> Receive:
    megabytes = UPLOAD_MEGABYTES if scope["path"] == "/api/upload" else _OTHER_MEGABYTES
    declared, received = float(Headers(scope=scope).get("content-length", 0)), 0

    async def counted() -> Message:
        nonlocal received
        if declared <= megabytes * 2**20:
            message = await receive()
            if (received := received + len(message.get("body", b""))) <= megabytes * 2**20:
                return message
        raise HTTPException(413, str(megabytes))

    return counted
