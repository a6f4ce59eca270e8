namespace ViewportHub.AspNetCore.Webhooks;

internal sealed record BatchSize(int MaxEvents, long MaxBytes)
{
    /// <summary>The first events, as many as fit.</summary>
    public List<byte[]> Take(IEnumerable<byte[]> events)
    {
        var room = MaxBytes;
        return [.. events.Take(MaxEvents).TakeWhile(json => (room -= json.Length) >= 0)];
    }

    /// <summary>
    /// As <see cref="Take"/>, but an event that is too large for any batch goes alone, so that it does not block the rest.
    /// </summary>
    public List<byte[]> TakeAtLeastOne(IReadOnlyCollection<byte[]> events) =>
        Take(events) is { Count: > 0 } taken ? taken : [.. events.Take(1)];
}
