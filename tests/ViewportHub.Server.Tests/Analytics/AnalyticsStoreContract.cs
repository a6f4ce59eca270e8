using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;
using ViewportHub.Sqlite.Analytics;

namespace ViewportHub.Tests;

/// <summary>What every <see cref="IAnalyticsStore"/> must do. A store's tests derive from it.</summary>
public abstract class AnalyticsStoreContract
{
    private protected static readonly DateOnly Day = new(2026, 3, 10);
    private static readonly DateTimeOffset Noon = new(Day, new(12, 0), TimeSpan.Zero);
    private static readonly Term Wide = new(TermKind.SiteBoundary, "wide layout");

    /// <summary>An open store. Those of one test are on the same data, as the nodes of a cluster are.</summary>
    private protected abstract Task<IAnalyticsStore> OpenAsync();

    [Fact]
    public async Task A_view_comes_back_as_it_was_saved()
    {
        var store = await OpenAsync();
        var bare = new PageView("shop", long.MinValue, Day, -5, 767.199, 0.1, 17.5, long.MaxValue);
        var full = bare with
        {
            Key = 2,
            VisibleMilliseconds = 1L << 40,
            EngagedMilliseconds = 2,
            Depth = 0,
            InteractiveMilliseconds = 3,
            CompleteMilliseconds = 4,
            Boundaries = [new(-1, true, false, 1, 2, 3), new(7, false, true)],
            LaterStates = [new(0.5, 2, -3), new(4, 5, 6)],
            Clocks = [new(8, true, [-1, 7]) { Writer = Guid.NewGuid() }, new(9, false, [])],
            Fold = 10,
            WasScrolled = true,
            Checks = [new(320, 230, -11), new(800)],
            Sights = [new(-12, WasSeen: true), new(13, WasSeen: false)],
        };

        await store.WriteAsync(write =>
        {
            write.AddViews("shop", [bare, bare with { Key = 2, Depth = 9 }]);
            write.AddViews("blog", [bare with { Key = 3 }]);
        });
        await store.WriteAsync(write => write.UpdateViews("shop", [full]));

        await store.WriteAsync(write =>
            Assert.Equivalent(new[] { bare, full }, write.FindViews("shop", [bare.Key, 2, 3]).Values, strict: true));
        Assert.Equivalent(new[] { bare, full }, Read(store), strict: true);
    }

    [Fact]
    public async Task A_batch_that_is_written_twice_counts_once()
    {
        var store = await OpenAsync();
        var batch = Batch(Update(1));

        await batch.WriteAsync(store, new());
        await batch.WriteAsync(await OpenAsync(), new());
        await (batch with { Number = 2 }).WriteAsync(store, new());
        await batch.WriteAsync(store, new());

        Assert.Equal(2000, Assert.Single(Read(store)).VisibleMilliseconds);
    }

    [Fact]
    public async Task A_view_that_nodes_write_at_the_same_time_counts_once_with_all_its_time()
    {
        IAnalyticsStore[] nodes = [await OpenAsync(), await OpenAsync()];

        await Task.WhenAll(Enumerable.Range(0, 8).Select(index => Batch(Update(1), Update(2)).WriteAsync(nodes[index % 2], new())));

        BoundaryUse wide = new(Wide.Id, Initial: true, IsMember: true, Milliseconds: 8000);
        Assert.Equal([wide, wide], Read(nodes[0]).SelectMany(view => view.Boundaries));
        Assert.Equal(2, (await nodes[1].ReadUsageAsync("shop", Day, Day)).Views);
    }

    [Fact]
    public async Task A_write_that_fails_leaves_nothing_not_even_its_claim()
    {
        var store = await OpenAsync();
        var batch = Batch(Update(1));

        await Assert.ThrowsAsync<TimeoutException>(() => store.WriteAsync(write =>
        {
            Assert.True(write.TryClaim(batch.Writer, batch.Number, Day, clock: null));
            write.AddViews("shop", [Update(5).View]);
            throw new TimeoutException();
        }));
        await batch.WriteAsync(store, new());

        Assert.Equal(1, Assert.Single(Read(store)).Key);
    }

    [Fact]
    public async Task A_scan_keeps_to_its_site_days_and_paths()
    {
        var store = await OpenAsync();
        await Batch(Update(1, "/a", -1), Update(2, "/a"), Update(3, "/b", 1), Update(4, "/c", 2), Update(5, "/a", site: "blog"))
            .WriteAsync(store, new());

        Assert.Equal([2, 3], Keys(null));
        Assert.Equal([3], Keys([Term.OfPath("/b").Id, 99]));
        Assert.Empty(Keys([]));

        long[] Keys(long[]? paths)
        {
            List<long> keys = [];
            store.Scan(new("shop", Day, Day.AddDays(1), paths, ViewFields.Key), view => keys.Add(view.Key));
            return [.. keys.Order()];
        }
    }

    [Fact]
    public async Task A_clock_that_one_node_left_running_stays_when_another_takes_the_view_over()
    {
        var store = await OpenAsync();
        var update = Update(1);
        var running = update with { View = update.View with { Clocks = [new(Since: 50, IsEngaged: false, [Wide.Id])] } };
        var (first, second) = (Batch(running) with { Clock = 250 }, Batch(running) with { Clock = 80 });
        await first.WriteAsync(store, new());
        await second.WriteAsync(store, new());
        Assert.Equal((2230, 2230), await TimesAsync());

        // The first node was only slow, and its last update covers the time that its clock stood for.
        await (first with { Number = 2, Updates = [update], Clock = 9000 }).WriteAsync(store, new());
        Assert.Equal((3030, 3030), await TimesAsync());

        async Task<(long, long)> TimesAsync()
        {
            var view = Assert.Single(Read(store)).AsOf(await store.ReadWriterClocksAsync());
            return (view.VisibleMilliseconds, view.Boundaries.Single().Milliseconds);
        }
    }

    [Fact]
    public async Task Nodes_share_a_sites_budget_and_known_views_go_on()
    {
        IAnalyticsStore[] nodes = [await OpenAsync(), await OpenAsync()];
        ViewportHubAnalyticsOptions options = new() { MaxViewsPerDay = 2 };

        await Batch(Update(1)).WriteAsync(nodes[0], options);
        await Batch(Update(2), Update(3), Update(1), Update(4, daysLater: 1), Update(5, site: "blog")).WriteAsync(nodes[1], options);

        Assert.Equal([(1, 2000), (2, 1000), (4, 1000)], Read(nodes[0]).Select(view => (view.Key, view.VisibleMilliseconds)));
        Assert.Equal(1, (await nodes[0].ReadUsageAsync("shop", Day, Day)).OverBudget);
        Assert.Equal(0, (await nodes[0].ReadUsageAsync("blog", Day, Day)).Dropped);
    }

    [Fact]
    public async Task Its_size_rises_with_views_and_falls_when_they_are_erased()
    {
        var store = await OpenAsync();
        var empty = await store.MeasureBytesAsync();

        await Batch([.. Enumerable.Range(1, 3000).Select(key => Update(key))]).WriteAsync(store, new());
        Assert.InRange((await store.MeasureBytesAsync() - empty) / 3000, 80, 400);
        await store.EraseAsync("shop", DateOnly.MaxValue);

        Assert.Equal(empty, await store.MeasureBytesAsync());
    }

    [Fact]
    public async Task A_term_lasts_as_long_as_its_latest_view()
    {
        var store = await OpenAsync();
        var (kept, old) = (Term.OfPath("/'; --ü😀"), Term.OfPath("/old"));

        await store.WriteAsync(write =>
            write.SaveTerms("shop", [(kept, Day), (old, Day.AddDays(-1)), (Wide, Day)]));
        await store.WriteAsync(write => write.SaveTerms("shop", [(kept, Day.AddDays(-5))]));

        Assert.Equal(new() { [kept.Id] = kept.Text }, await store.ReadTermsAsync("shop", TermKind.Path, Day));
        await store.WriteAsync(write => Assert.Equal(new() { [kept.Id] = Day }, write.FindTerms("shop", [kept, Term.OtherPaths])));
        await store.WriteAsync(write => Assert.Equal(1, write.CountTerms("shop", TermKind.Path, Day)));
    }

    [Fact]
    public async Task Erasing_takes_a_sites_earlier_days_and_nothing_else()
    {
        var store = await OpenAsync();
        await Batch(Update(1, "/old", -1), Update(2, "/new"), Update(3, "/old", -1, "blog")).WriteAsync(store, new());

        await store.EraseAsync("shop", Day);

        Assert.Equal(["/new"], (await store.ReadTermsAsync("shop", TermKind.Path, DateOnly.MinValue)).Values);
        await store.WriteAsync(write => Assert.Equal([2L], write.FindViews("shop", [1, 2]).Keys));
        await store.EraseAsync("shop", DateOnly.MaxValue);
        Assert.Equal(["blog"], await store.ListSitesAsync());
    }

    [Fact]
    public async Task A_view_is_left_out_once_on_whichever_node_and_not_at_all_if_one_records_it()
    {
        IAnalyticsStore[] nodes = [await OpenAsync(), await OpenAsync()];
        ViewUpdate[] unshown = [.. Enumerable.Range(1, 3).Select(key => Update(key) with { LeftOut = LeftOutReason.NeverShown })];
        await Batch(Update(1)).WriteAsync(nodes[0], new());

        await Task.WhenAll(nodes.Select(node => Batch([.. unshown, .. unshown]).WriteAsync(node, new())));
        Assert.Equal(new() { [LeftOutReason.NeverShown] = 2 }, await nodes[0].CountLeftOutAsync("shop", Day, Day));
        await Batch(Update(2, daysLater: 1)).WriteAsync(nodes[1], new());

        Assert.Equal([1, 2], Read(nodes[0]).Select(view => view.Key));
        await nodes[0].WriteAsync(write => Assert.Equal([-3], write.FindLeftOut("shop", [-1, -2, -3])));
    }

    [Fact]
    public async Task A_site_that_has_only_left_out_views_is_listed_and_erased()
    {
        var store = await OpenAsync();
        await Batch(Update(1) with { LeftOut = LeftOutReason.Bot }).WriteAsync(store, new());
        await store.EraseAsync("shop", Day);
        Assert.Equal(["shop"], await store.ListSitesAsync());

        await store.EraseAsync("shop", Day.AddDays(1));

        Assert.Empty(await store.ListSitesAsync());
        Assert.Empty(await store.CountLeftOutAsync("shop", Day, Day));
    }

    [Fact]
    public async Task A_packed_day_reads_as_its_rows_do_also_when_views_come_or_change_later()
    {
        var (store, random) = (await OpenAsync(), new Random(1));
        await Batch([.. Enumerable.Range(1, 2500).Select(key => Varied(key, -1)), Varied(3000, -2), Varied(3001, 0)])
            .WriteAsync(store, new());

        await PackAsync(store, Noon);
        await Batch(Varied(7, 0), Varied(2400, 0), Varied(4000, -1)).WriteAsync(store, new());

        Assert.Equal([Day.AddDays(-1)], (await store.Packs.ListFinishedAsync("shop", Day.AddDays(-9), Day)).Select(pack => pack.Day));
        foreach (var (paths, fields) in new (long[]?, ViewFields)[]
        {
            (null, ViewFields.All), ([Term.OfPath("/1").Id], ViewFields.All), (null, ViewFields.Key | ViewFields.LoadTimes),
            (null, ViewFields.Key | ViewFields.Fold | ViewFields.Sights),
        })
        {
            var scan = new ViewScan("shop", Day.AddDays(-40), Day, paths, fields);
            List<string> rows = [], packed = [];
            store.Scan(scan, view => rows.Add(JsonSerializer.Serialize(view)));
            await ParallelScan.RunAsync(store, scan, view => packed.Add(JsonSerializer.Serialize(view)), default);
            Assert.Equal(rows.Order(), packed.Order());
        }

        ViewUpdate Varied(long key, int daysLater)
        {
            var update = Update(key, $"/{key % 3}", daysLater);
            return update with
            {
                Targets = [Wide],
                View = update.View with
                {
                    Width = random.NextDouble() * 2000,
                    EngagedMilliseconds = random.Next(900),
                    Depth = key % 2 == 0 ? null : random.Next(101),
                    InteractiveMilliseconds = key % 3 == 0 ? null : random.Next(),
                    CompleteMilliseconds = key % 5 == 0 ? null : random.Next(),
                    LaterStates = key % 7 == 0 ? [new(key, 1, update.Media.Id)] : [],
                    Clocks = key % 11 == 0 ? [new(key, true, [Wide.Id])] : [],
                    Fold = key % 4 == 0 ? null : random.Next(1, 101),
                    WasScrolled = key % 3 == 1,
                    Checks = key % 13 == 0 ? [] : [new(random.Next(2000), (int)(key % 4))],
                    Sights = key % 6 == 0 ? [new(Wide.Id, WasSeen: key % 12 == 0)] : [],
                },
            };
        }
    }

    [Fact]
    public async Task A_pack_that_was_cut_short_is_not_read_and_is_made_again_and_packs_go_with_their_views()
    {
        var store = await OpenAsync();
        await Batch([.. Enumerable.Range(1, DayPacker.MinViews).Select(key => Update(key, daysLater: -1))]).WriteAsync(store, new());
        var abandoned = new Pack("shop", Day.AddDays(-1), Noon.UtcTicks);
        Assert.True(await store.Packs.TryBeginAsync(abandoned, abandonedBelow: 0));
        await store.Packs.AddChunkAsync(abandoned, 0, [[1, 2, 3]]);

        await PackAsync(store, Noon.AddMinutes(1));
        Assert.Equal((0, DayPacker.MinViews), await CountAsync());
        await PackAsync(store, Noon.AddHours(1));
        await store.Packs.AddChunkAsync(abandoned, 1, [[1, 2, 3]]);
        Assert.Equal((1, DayPacker.MinViews), await CountAsync());
        await store.EraseAsync("shop", Day);
        Assert.Equal((0, 0), await CountAsync());

        async Task<(int Packs, int Views)> CountAsync()
        {
            var views = 0;
            await ParallelScan.RunAsync(store, new("shop", abandoned.Day, Day, null, ViewFields.None), _ => views++, default);
            return ((await store.Packs.ListFinishedAsync("shop", abandoned.Day, Day)).Count, views);
        }
    }

    private protected static ViewBatch Batch(params ViewUpdate[] updates) => new(Guid.NewGuid(), 1, Day, updates);

    private protected static ViewUpdate Update(long key, string path = "/", int daysLater = 0, string site = "shop")
    {
        var (pathTerm, media) = (Term.OfPath(path), new Term(TermKind.Media, ""));
        var view = new PageView(site, key, Day.AddDays(daysLater), pathTerm.Id, 800.5, 600, 16, media.Id)
        {
            VisibleMilliseconds = 1000,
            Boundaries = [new(Wide.Id, Initial: true, IsMember: true, Milliseconds: 1000)],
        };
        return new(view, pathTerm, media, [Wide], IsFirst: true) { LeftOutKey = -key };
    }

    private protected static PageView[] Read(IAnalyticsStore store)
    {
        List<PageView> views = [];
        store.Scan(new("shop", Day.AddDays(-9), Day.AddDays(9), null, ViewFields.All), views.Add);
        return [.. views.OrderBy(view => view.Key)];
    }

    private static async Task PackAsync(IAnalyticsStore store, DateTimeOffset now)
    {
        var collection = new ServiceCollection().AddLogging().AddMetrics()
            .AddSingleton(store).AddSingleton<TimeProvider>(new FakeTimeProvider(now))
            .AddSingleton(typeof(HubLogger<>)).AddSingleton<StoreSpace>().AddSingleton<DayPacker>();
        collection.AddSites();
        await using var services = collection.BuildServiceProvider();
        await services.GetRequiredService<DayPacker>().PackAllAsync(default);
    }
}

public sealed class SqliteAnalyticsStoreTests : AnalyticsStoreContract, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<SqliteAnalyticsStore> _stores = [];

    [Fact]
    public void Ids_and_packed_boundaries_are_as_the_first_release_stored_them()
    {
        Assert.Equal(-6747954984783585079, Term.OfPath("/").Id);
        Assert.Equal(
            "0100000000000000" + "0400000000000000" + "02000000" + "03000000" + "01",
            Convert.ToHexString(BoundaryUse.Pack([new(1, Initial: true, IsMember: false, Enters: 2, Leaves: 3, Milliseconds: 4)])));
    }

    public void Dispose()
    {
        _stores.ForEach(store => store.Dispose());
        _folder.Dispose();
    }

    private protected override async Task<IAnalyticsStore> OpenAsync()
    {
        var options = Options.Create(new ViewportHubOptions());
        _stores.Add(new(new(options, new HostingEnvironment { ContentRootPath = _folder.Path }), NullLoggerFactory.Instance));
        await _stores[^1].OpenAsync(default);
        return _stores[^1];
    }
}
