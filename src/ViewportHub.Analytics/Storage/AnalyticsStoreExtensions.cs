namespace ViewportHub.Analytics.Storage;

internal static class AnalyticsStoreExtensions
{
    public static async Task EraseAsync(
        this IAnalyticsStore store, string site, DateOnly before, CancellationToken cancellationToken = default)
    {
        while (await store.EraseSomeAsync(site, before))
            cancellationToken.ThrowIfCancellationRequested();
    }
}
