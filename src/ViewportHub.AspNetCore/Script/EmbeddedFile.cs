using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace ViewportHub.AspNetCore.Script;

/// <summary>A file that is compressed once, and served with an ETag in the smallest encoding that the client takes.</summary>
internal sealed class EmbeddedFile
{
    private readonly string _contentType;
    private readonly (string? Encoding, byte[] Bytes)[] _smallestFirst;
    private readonly string _hash;

    public EmbeddedFile(byte[] bytes, string contentType)
    {
        _contentType = contentType;
        _hash = Convert.ToHexStringLower(SHA256.HashData(bytes).AsSpan(0, 10));
        _smallestFirst =
        [
            ("br", Compress(bytes, output => new BrotliStream(output, CompressionLevel.SmallestSize))),
            // Level 9 also takes repeats of three bytes, which makes the minified script larger.
            ("gzip", Compress(bytes, output => new GZipStream(output, new ZLibCompressionOptions { CompressionLevel = 8 }))),
            (null, bytes),
        ];
    }

    public IResult Serve(HttpContext http)
    {
        var accepted = http.Request.GetTypedHeaders().AcceptEncoding;
        var (encoding, bytes) = _smallestFirst.First(variant => variant.Encoding is null
            || accepted.Any(one => one.Quality != 0 && one.Value.Equals(variant.Encoding, StringComparison.OrdinalIgnoreCase)));

        var headers = http.Response.Headers;
        headers.ContentEncoding = encoding;
        headers.Vary = HeaderNames.AcceptEncoding;
        headers.XContentTypeOptions = "nosniff";
        return Results.Bytes(bytes, _contentType, entityTag: new EntityTagHeaderValue($"\"{_hash}{encoding}\""));
    }

    private static byte[] Compress(byte[] bytes, Func<Stream, Stream> compressor)
    {
        using var output = new MemoryStream();
        using (var stream = compressor(output))
            stream.Write(bytes);
        return output.ToArray();
    }
}
