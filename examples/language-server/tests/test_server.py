"""Drives the server with pytest-lsp. LEXGEN_LANGUAGE_SERVER names the built program."""

import asyncio
import os
import random
import re
from collections.abc import AsyncIterator

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

LEGEND = ["keyword", "variable", "number", "string", "operator", "comment"]
LINE_BREAK = re.compile(r"\r\n|\r|\n")


@pytest_lsp.fixture(
    config=ClientServerConfig(server_command=[os.environ["LEXGEN_LANGUAGE_SERVER"]])
)
async def client(lsp_client: LanguageClient) -> AsyncIterator[None]:
    capabilities = client_capabilities("visual-studio-code")
    result = await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    provider = result.capabilities.semantic_tokens_provider
    assert provider is not None and list(provider.legend.token_types) == LEGEND
    yield
    await lsp_client.shutdown_session()


def position(text: str, index: int) -> types.Position:
    lines = LINE_BREAK.split(text[:index])
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


class File:
    """A document as an editor keeps it, with the semantic tokens that it was sent."""

    def __init__(self, client: LanguageClient, name: str) -> None:
        self.client = client
        self.id = types.TextDocumentIdentifier(f"file:///{name}.script")
        self.text = ""
        self.version = 0
        self.data: list[int] = []
        self.result_id = ""

    async def published(self) -> None:
        method = types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
        await asyncio.wait_for(self.client.wait_for_notification(method), 30)

    async def open(self, text: str) -> "File":
        self.text = text
        item = types.TextDocumentItem(self.id.uri, "script", self.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        await self.published()
        params = types.SemanticTokensParams(self.id)
        tokens = await self.client.text_document_semantic_tokens_full_async(params)
        assert tokens is not None and tokens.result_id is not None
        self.data, self.result_id = list(tokens.data), tokens.result_id
        return self

    async def edit(self, *edits: tuple[int, int, str]) -> None:
        changes = []
        for start, end, new in edits:
            place = types.Range(position(self.text, start), position(self.text, end))
            changes.append(types.TextDocumentContentChangePartial(place, new))
            self.text = self.text[:start] + new + self.text[end:]
        self.version += 1
        versioned = types.VersionedTextDocumentIdentifier(self.version, self.id.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(versioned, changes))
        await self.published()

    async def delta(self) -> int:
        """Applies the server's delta, and returns how many numbers it carried."""
        params = types.SemanticTokensDeltaParams(self.id, self.result_id)
        delta = await self.client.text_document_semantic_tokens_full_delta_async(params)
        assert isinstance(delta, types.SemanticTokensDelta) and delta.result_id is not None
        for edit in delta.edits:
            self.data[edit.start : edit.start + edit.delete_count] = edit.data or []
        self.result_id = delta.result_id
        return sum(len(edit.data or []) for edit in delta.edits)

    def highlights(self) -> list[tuple[str, str]]:
        lines = [line.encode("utf-16-le") for line in LINE_BREAK.split(self.text)]
        line, column, found = 0, 0, []
        for at in range(0, len(self.data), 5):
            down, right, length, kind, _ = self.data[at : at + 5]
            line, column = line + down, right + (0 if down else column)
            text = lines[line][2 * column : 2 * (column + length)].decode("utf-16-le")
            found.append((LEGEND[kind], text))
        return found

    def errors(self) -> list[tuple[str, str]]:
        return [(str(it.range), it.message) for it in self.client.diagnostics[self.id.uri]]


async def test_tokens_are_placed_in_utf16_across_every_line_break(client: LanguageClient) -> None:
    file = await File(client, "a").open('\ufefflet\r"😀${é}"\r\n# 😀\n1')
    assert file.highlights() == [
        ("keyword", "let"),
        ("string", '"'),
        ("string", "😀"),
        ("operator", "${"),
        ("variable", "é"),
        ("operator", "}"),
        ("string", '"'),
        ("comment", "# 😀"),
        ("number", "1"),
    ]


async def test_errors_come_and_go(client: LanguageClient) -> None:
    file = await File(client, "a").open('\n"😀" ? }')
    assert file.errors() == [
        ("1:5-1:6", "unknown character"),
        ("1:7-1:8", "this `}` closes nothing"),
    ]
    await file.edit((5, 6, "{"))
    assert file.errors() == []


async def test_a_keystroke_in_a_long_file_sends_little(client: LanguageClient) -> None:
    file = await File(client, "a").open("let x = 1;\n" * 2000)
    await file.edit((11_005, 11_005, "y"))
    assert await file.delta() == 10
    assert file.highlights()[5001] == ("variable", "xy")
    assert await file.delta() == 0


async def test_random_edits_end_as_a_fresh_file_begins(client: LanguageClient) -> None:
    rng = random.Random(1)
    pieces = ["", "let ", "x", "😀", '"', "${", "}", "\\", "#", "\n", "\r", "\r\n", "9" * 10]
    file = await File(client, "a").open('let a = "b ${c}"; # d\r\n' * 20)
    for _ in range(60):
        start = rng.randrange(len(file.text))
        end = min(len(file.text), start + rng.randrange(3))
        # The protocol has no position inside CRLF.
        if any(file.text[at - 1 : at + 1] == "\r\n" for at in (start, end)):
            continue
        await file.edit((start, end, rng.choice(pieces)), (0, 0, rng.choice(pieces)))
        await file.delta()
        fresh = await File(client, "b").open(file.text)
        assert (file.data, file.errors()) == (fresh.data, fresh.errors())


async def test_an_unknown_result_gets_all_and_a_closed_file_an_error(
    client: LanguageClient,
) -> None:
    file = await File(client, "a").open("let ?")
    params = types.SemanticTokensDeltaParams(file.id, "stale")
    tokens = await client.text_document_semantic_tokens_full_delta_async(params)
    assert isinstance(tokens, types.SemanticTokens) and list(tokens.data) == file.data
    client.text_document_did_close(types.DidCloseTextDocumentParams(file.id))
    await file.published()
    assert file.errors() == []
    with pytest.raises(JsonRpcException, match="is not open"):
        await file.delta()
