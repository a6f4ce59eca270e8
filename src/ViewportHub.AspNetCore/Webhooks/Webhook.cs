using ViewportHub.AspNetCore.Events;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>One receiver. Its address can hold a token, so the log knows it only by name.</summary>
internal sealed class Webhook
{
    /// <summary>Also its key in the outbox.</summary>
    public required string Name { get; init; }

    public required Uri Url { get; init; }

    /// <summary>Each signs every request, so that a secret can be changed without a gap.</summary>
    public required IReadOnlyList<byte[]> Secrets { get; init; }

    public required EventFilter Filter { get; init; }

    public required int MaxBatch { get; init; }

    public required int MaxAttempts { get; init; }

    public required TimeSpan Timeout { get; init; }
}
