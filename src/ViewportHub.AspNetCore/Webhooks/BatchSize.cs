namespace ViewportHub.AspNetCore.Webhooks;

internal sealed record BatchSize(int MaxEvents, long MaxBytes)
{
    /// <summary>The longest run from the start that fits.</summary>
    public List<byte[]> Take(IEnumerable<byte[]> events)
    {
        var room = MaxBytes;
        return [.. events.Take(MaxEvents).TakeWhile(json => (room -= json.Length) >= 0)];
    }

    /// <summary>The same, but never none of some: an event that is too large for any batch must not block those behind it.</summary>
    public List<byte[]> TakeAtLeastOne(IReadOnlyCollection<byte[]> events) =>
        Take(events) is { Count: > 0 } taken ? taken : [.. events.Take(1)];
}
