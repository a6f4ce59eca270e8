using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Analytics.Recording;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Postgres.Database;
using ViewportHub.Server.Commands;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class MoveTests(PostgresServer server) : IDisposable
{
    private static readonly string[] Reads =
    [
        "sites", "boundaries?site=shop", "boundaries?site=empty",
        "reports/summary?site=shop", "reports/widths?site=shop",
        "reports/boundaries?site=shop", "reports/scroll?site=shop&path=/gr%C3%B6%C3%9Fe",
    ];

    private readonly TemporaryFolder _folder = new();
    private readonly string _database = server.NewDatabase();

    [Fact]
    public async Task An_installation_answers_the_same_after_the_move_and_its_outbox_goes_on()
    {
        var before = await FillAsync();

        using (var move = Move())
            Assert.Matches(@"views +2 of 2\s+left_out +1 of 1", await move.SuccessAsync());

        await using var node = await TestApp.StartAsync(hub => hub.AddPostgres(_database).AddAnalytics());
        Assert.Equal(before, await ReadAllAsync(node));

        var outbox = node.Services.GetRequiredService<IWebhookOutbox>();
        await outbox.AddAsync("crm", [[.. "4"u8]], 100);
        List<string> batches = [];
        for (; await outbox.ClaimAsync("crm", new(10, 100), TimeSpan.Zero) is { } batch; await outbox.RemoveAsync(batch))
            batches.Add($"attempt {batch.Attempt}: {string.Concat(batch.Events.Select(Encoding.UTF8.GetString))}");
        Assert.Equal(["attempt 2: 12", "attempt 1: 34"], batches);
        Assert.Empty(await outbox.BacklogAsync());

        using var again = Move();
        Assert.Contains("already holds", await again.RefusalAsync());
    }

    [Fact]
    public async Task A_move_that_fails_late_leaves_nothing_behind()
    {
        await FillAsync();
        using (var database = new PostgresDatabase(_database))
            await database.OpenAsync(default);
        PostgresServer.Execute(_database, "ALTER TABLE viewporthub.usage ADD CHECK (views < 0)");

        using var move = Move();

        Assert.Contains("Nothing was moved", await move.RefusalAsync());
        Assert.Equal(0L, PostgresServer.Execute(_database, "SELECT count(*) FROM viewporthub.sites"));
    }

    [Fact]
    public async Task It_refuses_a_folder_with_no_data_and_one_that_a_server_is_using()
    {
        using (var early = Move())
            Assert.Contains("nothing to move", await early.RefusalAsync());

        using var running = new ServerProcess(_folder);
        await running.StartedAsync();
        using var move = Move();
        Assert.Contains("Stop the server first", await move.RefusalAsync());
    }

    [Fact]
    public async Task No_table_of_SQLite_is_forgotten()
    {
        await FillAsync();

        var tables = Directory.GetFiles(_folder["data"], "*.db").SelectMany(file =>
        {
            using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
            connection.Open();
            return connection.Query("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0));
        });

        Assert.Equal(
            ["boundaries", "pack_columns", "packs", "revised_views"],
            tables.Except(SqliteInstallation.Tables.Select(table => table.Source)).Order());
    }

    public void Dispose() => _folder.Dispose();

    private static async Task<string[]> ReadAllAsync(TestApp app) =>
        await Task.WhenAll(Reads.Select(async path => (await app.Api.GetAsync($"/api/{path}")).Expect(200).Text));

    private ServerProcess Move() => new(_folder, MoveCommand.Name, $"--ViewportHub:Postgres={_database}");

    private async Task<string[]> FillAsync()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddSqlite().AddAnalytics(), [$"DataDirectory={_folder["data"]}"]);
        (await app.Api.PostAsync("/api/sites", "{ 'id': 'empty', 'pace': 250 }")).Expect(201);
        (await app.Api.PutAsync("/api/boundaries?site=shop",
            @"[{ 'id': 'wide', 'metric': 'width', 'at': '48rem', 'data': { 'z': 'ü\u0000', 'a': 1.50 } }, "
            + "{ 'id': 'dark', 'query': '(prefers-color-scheme: dark)' }]")).Expect(200);
        foreach (var width in new[] { 390.5, 900 })
        {
            await using var page = await app.ConnectAsync("shop");
            await page.ReportAsync(new { width, height = 700, path = "/größe", scrollTop = 900, scrollHeight = 2000 });
        }

        await using (var frame = await app.ConnectAsync("shop"))
            await frame.ReportAsync(new { width = 340, height = 700, framed = true });

        await Wait.UntilAsync(() => app.Services.GetRequiredService<LivePages>().List().Count == 0);
        Assert.True(await app.Services.GetRequiredService<ViewWriter>().FlushAsync());

        var outbox = app.Services.GetRequiredService<IWebhookOutbox>();
        await outbox.OpenAsync(default);
        await outbox.AddAsync("crm", [[.. "1"u8], [.. "2"u8], [.. "3"u8]], 100);
        await outbox.ClaimAsync("crm", new(2, 100), TimeSpan.Zero);
        return await ReadAllAsync(app);
    }
}
