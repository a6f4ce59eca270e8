using System.Text;
using System.Text.Json;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

/// <summary>
/// The one place that reads bodies. It accepts byte-order marks, UTF-16 and UTF-32, comments and trailing commas, since editors and shells
/// write those.
/// </summary>
internal static class RequestBody
{
    private static readonly JsonDocumentOptions Syntax = new()
    {
        MaxDepth = 32,
        AllowDuplicateProperties = false,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    // UTF-32 is tried first, since its little-endian byte-order mark starts with that of UTF-16.
    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
    ];

    /// <summary>Reads JSON through <paramref name="read"/>, and refuses the request if that adds any fault.</summary>
    public static async Task<T> ReadAsync<T>(this HttpRequest request, Func<JsonElement, Faults, T?> read, int? fixedLimit = null)
    {
        var faults = new Faults();
        var value = read(Parse(Decode(await ReadBytesAsync(request, fixedLimit))), faults);
        Refusal.ThrowIfAny(faults);
        return value!;
    }

    public static async Task<byte[]> ReadBytesAsync(this HttpRequest request, int? fixedLimit = null)
    {
        var limit = fixedLimit
            ?? request.HttpContext.RequestServices.GetRequiredService<IOptions<ViewportHubOptions>>().Value.Limits.MaxRequestBytes;
        var tooLarge = request.ContentLength > limit;
        using var body = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (!tooLarge && await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted) is > 0 and var count)
        {
            body.Write(chunk, 0, count);
            tooLarge = body.Length > limit;
        }

        return tooLarge
            ? throw new Refusal(
                StatusCodes.Status413PayloadTooLarge,
                $"The body is larger than {limit} bytes{(fixedLimit is null ? " (ViewportHub:Limits:MaxRequestBytes)" : "")}.")
            : body.ToArray();
    }

    private static string Decode(byte[] bytes)
    {
        var marked = Encodings.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        try
        {
            return (marked ?? Encodings[0]).GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        }
        catch (DecoderFallbackException exception)
        {
            throw Refusal.Invalid(
                "", $"is not valid {(marked ?? Encodings[0]).WebName} at byte {exception.Index}. Save the file as UTF-8.");
        }
    }

    private static JsonElement Parse(string text)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw Refusal.Invalid("", "is empty; it must be JSON.");
        if (text.Contains('\0'))
            throw Refusal.Invalid("", "has zero bytes, as UTF-16 without a byte-order mark does. Save the file as UTF-8.");

        try
        {
            // Written out again, so that comments and trailing commas do not travel on inside a boundary's data.
            return JsonText.Build(JsonElement.Parse(text, Syntax).WriteTo);
        }
        catch (JsonException exception)
        {
            var place = exception.LineNumber is { } line ? $" at line {line + 1}, byte {exception.BytePositionInLine + 1}" : "";
            var near = exception.LineNumber is { } index
                ? Near(text.Split('\n').ElementAtOrDefault((int)index) ?? "", exception.BytePositionInLine ?? 0)
                : "";
            throw Refusal.Invalid("", $"is not valid JSON{place}{near}: {exception.Message.Split(" LineNumber:")[0]}");
        }
        catch (Exception exception) when (exception is InvalidOperationException or ArgumentException)
        {
            throw Refusal.Invalid("", "holds text that is not valid Unicode.");
        }
    }

    // Shows the field that a bare NaN or a missing quote belongs to.
    private static string Near(string line, long position)
    {
        var bytes = Encoding.UTF8.GetBytes(line.TrimEnd('\r'));
        var (start, end) = ((int)Math.Clamp(position - 24, 0, bytes.Length), (int)Math.Clamp(position + 8, 0, bytes.Length));
        return start < end ? $", near `{Faults.Echo(Encoding.UTF8.GetString(bytes, start, end - start).Trim())}`" : "";
    }
}
