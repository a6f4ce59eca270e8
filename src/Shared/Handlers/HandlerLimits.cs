namespace ViewportHub.Shared.Handlers;

internal sealed record HandlerLimits(int MaxQueuedPerHandler, int MaxQueuedPerPage, int MaxConcurrencyPerHandler)
{
    public static HandlerLimits Default { get; } = new(50_000, 2_000, 64);
}
