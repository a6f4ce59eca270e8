namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>
/// One claim of a batch. <paramref name="Attempt"/> counts the claims from 1, so the outbox can ignore one that is out of date.
/// </summary>
internal sealed record WebhookBatch(string Webhook, string Id, int Attempt, IReadOnlyList<byte[]> Events)
{
    public static string NewId() => $"msg_{Guid.CreateVersion7():N}";

    public static long BytesOf(IEnumerable<byte[]> events) => events.Sum(json => (long)json.Length);
}
