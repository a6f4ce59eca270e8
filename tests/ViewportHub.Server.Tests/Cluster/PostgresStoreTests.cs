using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Postgres;
using ViewportHub.Postgres.Analytics;
using ViewportHub.Postgres.Database;
using ViewportHub.Postgres.Sites;

namespace ViewportHub.Tests;

/// <summary>A new database, and a pool of connections for each node that a test plays.</summary>
internal sealed class TestDatabase(PostgresServer server) : IDisposable
{
    private readonly List<PostgresDatabase> _nodes = [];

    public string ConnectionString { get; } = server.NewDatabase();

    public PostgresDatabase Connect()
    {
        _nodes.Add(new(ConnectionString));
        return _nodes[^1];
    }

    public object? Execute(string sql) => PostgresServer.Execute(ConnectionString, sql);

    public void Dispose() => _nodes.ForEach(node => node.Dispose());
}

[Collection(nameof(OnPostgres))]
public sealed class PostgresSiteStoreTests(PostgresServer server) : SiteStoreContract, IDisposable
{
    private readonly TestDatabase _database = new(server);

    [Fact]
    public async Task A_copy_of_a_deleted_site_cannot_change_the_one_that_took_its_id()
    {
        var store = await CreateAsync();
        await store.OpenAsync(default);
        var blank = StoredSite.Blank("shop");
        var (old, anew) = (blank.Following(blank), (blank with { Settings = new(Pace: 100) }).Following(blank));
        await store.TrySaveAsync(old);
        await store.LoadAsync(default);
        await store.TryDeleteAsync(old);
        await store.TrySaveAsync(anew);

        Assert.False(await store.TrySaveAsync(old.Following(old)));
        Assert.False(await store.TryDeleteAsync(old));
        var loaded = Assert.Single(await store.LoadAsync(default));
        Assert.Equal(100, loaded.Settings.Pace);
        Assert.Same(loaded, Assert.Single(await store.LoadAsync(default)));
    }

    [Fact]
    public async Task Nodes_that_start_together_migrate_once()
    {
        await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => _database.Connect().OpenAsync(default)));

        Assert.Equal("6", _database.Execute("SELECT string_agg(version::text, ' ') FROM viewporthub.format"));
    }

    [Fact]
    public async Task A_database_of_format_1_gives_all_that_it_holds()
    {
        _database.Execute(await File.ReadAllTextAsync(Path.Join(AppContext.BaseDirectory, "Cluster/format-1.sql")));
        var database = _database.Connect();
        await database.OpenAsync(default);

        var site = Assert.Single(await new PostgresSiteStore(database).LoadAsync(default));
        Assert.Equal(("shop", 7, 250, "wide"), (site.Id, site.Revision, site.Settings.Pace, site.Boundaries.Single().Id));
        var batch = (await new PostgresWebhookOutbox(database).ClaimAsync("crm", new(10, 10), TimeSpan.Zero))!;
        Assert.Equal(("msg_old", 5, 1), (batch.Id, batch.Attempt, batch.Events.Count));

        var (analytics, day, views) = (new PostgresAnalyticsStore(database), new DateOnly(2026, 3, 10), new List<PageView>());
        analytics.Scan(new("shop", day, day, null, ViewFields.All), views.Add);
        Assert.Equal([(390.5, 75, 2000)], views.Select(view => (view.Width, view.Depth ?? 0, view.VisibleMilliseconds)));
        Assert.Equal(1, (await analytics.ReadUsageAsync("shop", day, day)).Views);
        Assert.Equal(["/"], (await analytics.ReadTermsAsync("shop", TermKind.Path, day)).Values);
        await analytics.WriteAsync(write => Assert.Empty(write.FindLeftOut("shop", [5])));
    }

    [Fact]
    public async Task A_role_that_owns_only_the_schema_is_enough()
    {
        var role = $"owner_{Guid.NewGuid():N}";
        _database.Execute($"CREATE ROLE {role} LOGIN PASSWORD '{Service.Password}'; CREATE SCHEMA viewporthub AUTHORIZATION {role}");
        using var database = new PostgresDatabase($"{_database.ConnectionString};Username={role}");

        await database.OpenAsync(default);

        Assert.Equal(role, _database.Execute("SELECT tableowner FROM pg_tables WHERE tablename = 'sites'"));
    }

    [Theory]
    [InlineData("CREATE TABLE viewporthub.format AS SELECT 99 AS version", "from a newer release")]
    [InlineData("CREATE TABLE viewporthub.orders ()", "was not made by ViewportHub")]
    public async Task A_schema_that_it_does_not_know_is_refused_and_left_alone(string sql, string reason)
    {
        _database.Execute($"CREATE SCHEMA viewporthub; {sql}");

        var refusal = await Assert.ThrowsAsync<StartupException>(() => _database.Connect().OpenAsync(default));

        Assert.Contains(reason, refusal.Message);
        Assert.Equal(1L, _database.Execute("SELECT count(*) FROM pg_tables WHERE schemaname = 'viewporthub'"));
    }

    public void Dispose() => _database.Dispose();

    private protected override Task<ISiteStore> CreateAsync() => Task.FromResult<ISiteStore>(new PostgresSiteStore(_database.Connect()));
}

[Collection(nameof(OnPostgres))]
public sealed class PostgresWebhookOutboxTests(PostgresServer server) : WebhookOutboxContract, IDisposable
{
    private readonly TestDatabase _database = new(server);

    public void Dispose() => _database.Dispose();

    private protected override IWebhookOutbox Connect() => new PostgresWebhookOutbox(_database.Connect());
}

[Collection(nameof(OnPostgres))]
public sealed class PostgresAnalyticsStoreTests(PostgresServer server) : AnalyticsStoreContract, IDisposable
{
    private readonly TestDatabase _database = new(server);

    [Fact]
    public async Task A_path_that_PostgreSQL_would_refuse_as_text_is_kept()
    {
        var (store, term) = (await OpenAsync(), new Term(TermKind.Path, "/a\0b"));

        await store.WriteAsync(write => write.SaveTerms("shop", [(term, new(2026, 3, 10))]));

        Assert.Equal(["/a\0b"], (await store.ReadTermsAsync("shop", TermKind.Path, DateOnly.MinValue)).Values);
    }

    [Fact]
    public async Task A_write_that_hangs_holds_up_neither_another_node_nor_an_erasure()
    {
        var (slow, quick) = (await OpenAsync(), await OpenAsync());
        await Batch(Update(1), Update(2, daysLater: -1)).WriteAsync(slow, new());
        var (begun, mayEnd) = (new TaskCompletionSource(), new TaskCompletionSource());
        var hanging = slow.WriteAsync(write =>
        {
            var writer = Guid.NewGuid();
            write.TryClaim(writer, 1, Day, clock: 5);
            new SiteWrite(write, "shop", writer, new(), isFull: false).Apply([Update(1), Update(3)]);
            begun.SetResult();
            mayEnd.Task.Wait();
        });
        await Task.WhenAny(begun.Task, hanging);

        try
        {
            await Batch(Update(4)).WriteAsync(quick, new());
            await quick.EraseAsync("shop", Day);
            Assert.Equal([1, 4], Read(quick).Select(view => view.Key));
        }
        finally
        {
            mayEnd.SetResult();
        }

        await hanging;
        Assert.Equal([1, 3, 4], Read(quick).Select(view => view.Key));
    }

    public void Dispose() => _database.Dispose();

    private protected override async Task<IAnalyticsStore> OpenAsync()
    {
        var store = new PostgresAnalyticsStore(_database.Connect());
        await store.OpenAsync(default);
        return store;
    }
}
