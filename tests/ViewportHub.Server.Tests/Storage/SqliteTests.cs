using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Options;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Sqlite;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class SqliteTests : SiteStoreContract, IDisposable
{
    private const string WithKey = $"--ViewportHub:AdminKey={ApiClient.Key}";

    private readonly TemporaryFolder _folder = new();
    private SqliteSiteStore? _store;

    private string Database => _folder[SqliteSiteStore.FileName];

    public void Dispose()
    {
        _store?.Dispose();
        _folder.Dispose();
    }

    private protected override Task<ISiteStore> CreateAsync() => Task.FromResult<ISiteStore>(_store = new(
        new(Options.Create(new ViewportHubOptions { DataDirectory = "." }), new HostingEnvironment { ContentRootPath = _folder.Path })));

    private Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(hub => hub.AddSqlite(), [$"DataDirectory={_folder.Path}", .. settings]);

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection($"Data Source={Database};Pooling=false");
        connection.Open();
        return connection;
    }

    [Fact]
    public async Task Every_acknowledged_write_survives_a_kill_in_the_middle_of_writing()
    {
        ConcurrentQueue<string> acknowledged = [];
        using (var server = new ServerProcess(_folder, WithKey))
        {
            var api = await server.StartedAsync();
            (await api.DeleteAsync("/api/boundaries/mobile")).Expect(204);
            var writing = Assert.ThrowsAsync<HttpRequestException>(async () =>
            {
                for (var n = 0; ; n++)
                {
                    (await api.PutAsync($"/api/boundaries/b{n}?site=s{n / 100}", "{'metric':'width','at':1}")).Expect(201);
                    acknowledged.Enqueue($"b{n}?site=s{n / 100}");
                }
            });
            await Wait.UntilAsync(() => acknowledged.Count >= 30);
            server.Kill();
            await writing;
        }

        using var restarted = new ServerProcess(_folder, WithKey);
        var again = await restarted.StartedAsync();
        foreach (var address in acknowledged)
            (await again.GetAsync($"/api/boundaries/{address}")).Expect(200);
        (await again.GetAsync("/api/boundaries/mobile")).Expect(404);
    }

    [Theory]
    [InlineData("CREATE TABLE future (a); PRAGMA user_version = 999", "newer release")]
    [InlineData("PRAGMA journal_mode = WAL; CREATE TABLE future (a); PRAGMA user_version = 999", "newer release")]
    [InlineData("CREATE TABLE invoices (a)", "not made by ViewportHub")]
    [InlineData(null, "not a database")]
    public async Task A_database_that_this_release_cannot_read_is_refused_untouched(string? sql, string reason)
    {
        if (sql is null)
        {
            await File.WriteAllTextAsync(Database, new string('x', 5000));
        }
        else
        {
            using var connection = Connect();
            connection.Execute(sql);
        }

        var before = await File.ReadAllBytesAsync(Database);

        var failure = await Assert.ThrowsAsync<StartupException>(() => StartAsync());

        Assert.Contains(reason, failure.Message);
        Assert.Equal(before, await File.ReadAllBytesAsync(Database));
    }

    [Fact]
    public async Task A_database_in_the_first_format_opens_whole()
    {
        using (var connection = Connect())
        {
            connection.Execute("""
                CREATE TABLE sites (id TEXT PRIMARY KEY, revision INTEGER NOT NULL, settings TEXT NOT NULL) STRICT;
                CREATE TABLE boundaries (
                    site TEXT NOT NULL REFERENCES sites ON DELETE CASCADE, position INTEGER NOT NULL, definition TEXT NOT NULL,
                    PRIMARY KEY (site, position)) STRICT;
                INSERT INTO sites VALUES ('shop', 7, '{"allowedOrigins":["https://shop.example"],"pace":250}');
                INSERT INTO boundaries VALUES ('shop', 0, '{"id":"wide","metric":"width","at":"48rem","data":{"columns":3}}');
                PRAGMA user_version = 1;
                """);
        }

        await using var app = await StartAsync();

        var site = (await app.Api.GetAsync("/api/sites/shop")).Json;
        Assert.Equal(
            ("https://shop.example", 250, 7),
            (site.GetProperty("allowedOrigins")[0].GetString(), site.GetProperty("pace").GetInt32(),
                site.GetProperty("revision").GetInt32()));
        Assert.Equal(
            """[{"id":"wide","metric":"width","at":"48rem","data":{"columns":3},"source":"api"}]""",
            (await app.Api.GetAsync("/api/boundaries?site=shop")).Text);
    }

    [Fact]
    public async Task Migrations_run_once_each_and_a_failed_one_leaves_the_old_format()
    {
        string[] first = ["CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')"];
        using var original = new SqliteDatabase(Database, first);
        using var broken = new SqliteDatabase(Database, [.. first, "DELETE FROM notes; NOT SQL"]);
        using var newer = new SqliteDatabase(Database, [.. first, "INSERT INTO notes VALUES ('added')"]);

        original.Open();
        Assert.Throws<StartupException>(broken.Open);
        newer.Open();
        newer.Open();

        Assert.Equal(
            ["kept", "added"],
            await newer.ReadAsync(connection => connection.Query("SELECT text FROM notes", row => row.GetString(0))));
    }

    [Fact]
    public async Task While_the_database_is_locked_writes_get_a_503_and_pages_go_on()
    {
        await using var app = await StartAsync();
        await app.Api.PutAsync("/api/boundaries/wide", "{'metric':'width','at':768}");

        using (var other = Connect())
        {
            other.Execute("BEGIN IMMEDIATE");
            var writing = app.Api.DeleteAsync("/api/boundaries/wide");
            await (await app.OpenPageAsync(1000)).ExpectAsync("*wide");
            Assert.Contains("locked", (await writing).Expect(503).Detail);
        }

        (await app.Api.DeleteAsync("/api/boundaries/wide")).Expect(204);
    }

    [Fact]
    public async Task A_stored_boundary_is_hidden_by_a_configured_one_and_comes_back()
    {
        async Task<int> ThresholdAsync(TestApp app) => (await app.Api.GetAsync("/api/boundaries/wide")).Json.GetProperty("at").GetInt32();
        await using (var first = await StartAsync())
            await first.Api.PutAsync("/api/boundaries/wide", "{'metric':'width','at':768}");

        await using (var second = await StartAsync("Boundaries:0:Id=wide", "Boundaries:0:Metric=width", "Boundaries:0:At=900"))
        {
            Assert.Equal(900, await ThresholdAsync(second));
            Assert.Contains(second.Log, entry => entry.Message.Contains("is hidden", StringComparison.Ordinal));
            (await second.Api.PutAsync("/api/boundaries/other", "{'metric':'width','at':1}")).Expect(201);
        }

        await using var third = await StartAsync();
        Assert.Equal(768, await ThresholdAsync(third));
    }
}
