using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Synthetic;

/// <summary>
/// Fills a site of its own with made-up views, to try the dashboard on. That site records no real ones, so the two never mix.
/// </summary>
internal sealed class SyntheticTraffic(
    SiteCatalog sites, IAnalyticsStore store, ViewWriter writer, StoreSpace space,
    IOptions<ViewportHubOptions> options, TimeProvider time) : IDisposable
{
    public const string SiteId = "synthetic-demo";

    private const int Days = 30;
    private const int ViewsOnAWeekday = 800;
    private const int Articles = 40;

    private readonly SemaphoreSlim _filling = new(1);

    public static void Map(RouteGroupBuilder api) => api
        .MapPost(
            "/synthetic-traffic",
            async (SyntheticTraffic traffic, CancellationToken cancellationToken) =>
                AdminApi.Json(await traffic.FillAsync(cancellationToken)))
        .WithTags("Reports").WithSummary($"Fill the site {SiteId} with 30 days of made-up views, in place of those that it has")
        .Produces<SyntheticSite>().ProducesProblem(409);

    /// <summary>One at a time: two that ran together would add to each other's views.</summary>
    public async Task<SyntheticSite> FillAsync(CancellationToken cancellationToken)
    {
        await _filling.WaitAsync(cancellationToken);
        try
        {
            return await ReplaceViewsAsync(cancellationToken);
        }
        finally
        {
            _filling.Release();
        }
    }

    public void Dispose() => _filling.Dispose();

    private async Task<SyntheticSite> ReplaceViewsAsync(CancellationToken cancellationToken)
    {
        var site = await sites.EditAsync(SiteId, Prepare, cancellationToken);

        // If the site was just deleted, its erasure must come first.
        await writer.FlushAsync(cancellationToken);
        await store.EraseAsync(SiteId, DateOnly.MaxValue, cancellationToken);

        var today = time.TodayOf(site);
        var (visitors, id, views) = (new SyntheticVisitors(site, Articles, today, seed: 1), Guid.NewGuid(), 0);
        foreach (var number in Enumerable.Range(1, Days))
        {
            var day = today.AddDays(number - Days);
            var count = (int)(ViewsOnAWeekday
                * (day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 0.55 : 1)
                * (0.8 + (0.012 * number) + (0.07 * Math.Sin(2 * number))));
            await new ViewBatch(id, number, today, [.. Enumerable.Range(0, count).Select(_ => visitors.Visit(day))])
                .WriteAsync(store, options.Value.Analytics);
            views += count;
        }

        await space.MeasureAsync();
        return new(SiteId, views);
    }

    private StoredSite Prepare(Site site) => site switch
    {
        { Settings.Recording: false } when site.Boundaries.Find(SyntheticPages.Button.Id) is not null => site.Stored,
        { Settings.Recording: false } => site.Stored with { Boundaries = [.. site.Stored.Boundaries, SyntheticPages.Button] },
        _ when sites.Find(SiteId) is null => site.Stored with
        {
            Settings = new(Recording: false),
            Boundaries = [.. Presets.Devices, .. Presets.ScrollDepth, SyntheticPages.Button],
        },
        _ => throw Refusal.Conflict("site", $"'{SiteId}' exists and records real views, so it is left as it is. Delete it first."),
    };
}
