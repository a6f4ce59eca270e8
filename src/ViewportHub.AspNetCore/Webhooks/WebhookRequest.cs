using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>
/// A batch as a request, signed as standardwebhooks.com specifies. Each attempt has the same id and body, and a fresh signature.
/// </summary>
internal static class WebhookRequest
{
    /// <summary>With its envelope, a body stays below the 100 kB that some web frameworks allow by default.</summary>
    public const int MaxEventBytes = 96_000;

    public static HttpRequestMessage For(Webhook webhook, WebhookBatch batch, DateTimeOffset now)
    {
        var body = BodyOf(batch);
        var timestamp = now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{batch.Id}.{timestamp}."), .. body];
        return new(HttpMethod.Post, webhook.Url)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers =
            {
                { "user-agent", "ViewportHub" },
                { "webhook-id", batch.Id },
                { "webhook-timestamp", timestamp },
                {
                    "webhook-signature",
                    string.Join(' ', webhook.Secrets.Select(secret => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(secret, signed))}"))
                },
            },
        };
    }

    private static byte[] BodyOf(WebhookBatch batch)
    {
        var body = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(body))
        {
            json.WriteStartObject();
            json.WriteString("type", "viewport.crossings");
            json.WriteString("timestamp", JsonElement.Parse(batch.Events[0]).GetProperty("timestamp").GetString());
            json.WriteStartArray("data");
            foreach (var pageEvent in batch.Events)
                json.WriteRawValue(pageEvent, skipInputValidation: true);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return body.WrittenSpan.ToArray();
    }
}
