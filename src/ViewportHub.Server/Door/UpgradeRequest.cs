using System.Buffers;
using System.Buffers.Text;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Server.Kestrel.Core.Internal.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using HttpMethod = Microsoft.AspNetCore.Server.Kestrel.Core.Internal.Http.HttpMethod;
using HttpVersion = Microsoft.AspNetCore.Server.Kestrel.Core.Internal.Http.HttpVersion;

namespace ViewportHub.Server.Door;

/// <summary>A request to open a WebSocket, read by Kestrel's own parser, in the plain form that browsers and proxies send.</summary>
internal sealed partial class UpgradeRequest : IHttpRequestLineHandler, IHttpHeadersHandler
{
    private const int MaxHeaders = 64;
    private const int KeyLength = 24;

    private static readonly HttpParser<UpgradeRequest> Parser = new(showErrorDetails: false);

    private readonly DefaultHttpContext _http = new();
    private bool _isPlain;
    private int _headers;

    public HttpContext Http => _http;

    /// <summary>Its bytes, without any frames that follow it.</summary>
    public int Length { get; private set; }

    /// <summary>Null for anything else, and for a request that has not arrived whole.</summary>
    public static UpgradeRequest? Read(ReadOnlySpan<byte> bytes, Socket socket)
    {
        if (!bytes.StartsWith("GET /"u8))
            return null;

        var request = new UpgradeRequest();
        var reader = new SequenceReader<byte>(new(bytes.ToArray()));
        try
        {
            if (!Parser.ParseRequestLine(request, ref reader) || !Parser.ParseHeaders(request, ref reader))
                return null;
        }
        catch (BadHttpRequestException)
        {
            return null;
        }

        var peer = (IPEndPoint)socket.RemoteEndPoint!;
        (request._http.Connection.RemoteIpAddress, request._http.Connection.RemotePort) = (peer.Address, peer.Port);
        request.Length = (int)reader.Consumed;
        return request._isPlain && AsksForWebSocket(request._http.Request.Headers) ? request : null;
    }

    [SuppressMessage("Security", "CA5350", Justification = "RFC 6455 prescribes SHA-1 here, where it protects nothing.")]
    public byte[] Answer()
    {
        var proof = SHA1.HashData(Encoding.ASCII.GetBytes($"{_http.Request.Headers.SecWebSocketKey}258EAFA5-E914-47DA-95CA-C5AB0DC85B11"));
        return Encoding.ASCII.GetBytes(
            "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
            + $"Sec-WebSocket-Accept: {Convert.ToBase64String(proof)}\r\n\r\n");
    }

    void IHttpRequestLineHandler.OnStartLine(HttpVersionAndMethod versionAndMethod, TargetOffsetPathLength targetPath, Span<byte> startLine)
    {
        var target = startLine[targetPath.Offset..];
        _isPlain = versionAndMethod is { Method: HttpMethod.Get, Version: HttpVersion.Http11 } && !targetPath.IsEncoded && IsText(target);
        _http.Request.Method = HttpMethods.Get;
        _http.Request.Scheme = Uri.UriSchemeHttp;
        _http.Request.Path = new(Encoding.ASCII.GetString(target[..targetPath.Length]));
        _http.Request.QueryString = new(Encoding.ASCII.GetString(target[targetPath.Length..]));
    }

    void IHttpHeadersHandler.OnHeader(ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        _isPlain &= IsText(name) && IsText(value) && ++_headers <= MaxHeaders;
        if (_isPlain)
            _http.Request.Headers.Append(Encoding.ASCII.GetString(name), Encoding.ASCII.GetString(value));
    }

    void IHttpHeadersHandler.OnHeadersComplete(bool endStream)
    {
    }

    // Only HTTP/2 and HTTP/3 have these.
    void IHttpHeadersHandler.OnStaticIndexedHeader(int index) => throw new NotSupportedException();

    void IHttpHeadersHandler.OnStaticIndexedHeader(int index, ReadOnlySpan<byte> value) => throw new NotSupportedException();

    private static bool IsText(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExceptInRange((byte)' ', (byte)'~');

    private static bool AsksForWebSocket(IHeaderDictionary headers) =>
        headers is { Host: [{ } host], SecWebSocketVersion: ["13"], SecWebSocketKey: [{ Length: KeyLength } key] }
        && PlainHost().IsMatch(host) && Base64.IsValid(key, out var keyBytes) && keyBytes == 16
        && IsOneOf(headers.Upgrade, "websocket") && IsOneOf(headers.Connection, "Upgrade", "keep-alive, Upgrade")
        && !headers.ContainsKey(HeaderNames.ContentLength) && !headers.ContainsKey(HeaderNames.TransferEncoding);

    [GeneratedRegex(@"^(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]{2,}\])(?::[0-9]{1,5})?$")]
    private static partial Regex PlainHost();

    private static bool IsOneOf(StringValues header, params ReadOnlySpan<string> spellings) =>
        header is [{ } value] && spellings.Contains(value, StringComparer.OrdinalIgnoreCase);
}
