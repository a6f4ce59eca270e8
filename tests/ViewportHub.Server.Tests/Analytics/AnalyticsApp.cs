using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.Analytics.Recording;
using ViewportHub.Sqlite.Analytics;

namespace ViewportHub.Tests;

/// <summary>
/// An app with analytics on SQLite, the groups <c>layout</c> (narrow, wide from 768) and a clock that moves only when told to.
/// </summary>
internal sealed class AnalyticsApp : IAsyncDisposable
{
    private readonly TemporaryFolder _data = new();
    private Func<Task<TestApp>> _start = null!;

    public FakeTimeProvider Time { get; } = new(new(2026, 3, 10, 12, 0, 0, TimeSpan.Zero));

    public TestApp App { get; private set; } = null!;

    public string DataDirectory => _data.Path;

    public ApiClient Api => App.Api;

    public static async Task<AnalyticsApp> StartAsync(
        string[]? settings = null, Action<ViewportHubBuilder>? declare = null, Action<WebApplication>? map = null)
    {
        var app = new AnalyticsApp();
        app._start = () => TestApp.StartAsync(
            hub =>
            {
                hub.AddSqlite().AddAnalytics().AddBoundaries(Boundary.Ladder("layout", ("narrow", 0), ("wide", 768)));
                hub.Services.AddSingleton<TimeProvider>(app.Time);
                declare?.Invoke(hub);
            },
            [$"DataDirectory={app._data.Path}", .. settings ?? []],
            map);
        app.App = await app._start();
        return app;
    }

    public void Pass(double seconds) => Time.Advance(TimeSpan.FromSeconds(seconds));

    public Task<bool> FlushAsync() => App.Services.GetRequiredService<ViewWriter>().FlushAsync();

    /// <summary>Stops gracefully while pages are still open, and starts on the same data.</summary>
    public async Task RestartAsync()
    {
        await App.StopAsync();
        await App.DisposeAsync();
        App = await _start();
    }

    /// <summary>Opens a page that a later one with the same key stands for, as the script does when it reconnects.</summary>
    public async Task<TestPage> JoinAsync(string key, object snapshot, params (string, string)[] headers)
    {
        var page = await App.ConnectAsync(null, headers);
        await page.InvokeAsync("Join", key.PadRight(16, '-'));
        await page.ReportAsync(snapshot);
        return page;
    }

    public async Task CloseAsync(TestPage page)
    {
        var pages = App.Services.GetRequiredService<LivePages>();
        var before = pages.List().Count;
        await page.DisposeAsync();
        await Wait.UntilAsync(() => pages.List().Count < before);
    }

    public async Task<JsonElement> ReportAsync(string name)
    {
        Assert.True(await FlushAsync());
        return (await Api.GetAsync($"/api/reports/{name}")).Expect(200).Json;
    }

    /// <summary>Each row as the values of these fields, with spaces between.</summary>
    public async Task<string[]> RowsAsync(string name, string fields) => (await ReportAsync(name)).Rows(fields);

    /// <summary>Every byte that analytics has on the disk, as text.</summary>
    public string ReadFiles() => string.Concat(Directory.GetFiles(_data.Path, $"{SqliteAnalyticsStore.FileName}*").Select(file =>
    {
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd();
    }));

    public SqliteConnection OpenDatabase()
    {
        var connection = new SqliteConnection($"Data Source={_data[SqliteAnalyticsStore.FileName]};Pooling=false");
        connection.Open();
        return connection;
    }

    public async ValueTask DisposeAsync()
    {
        await App.DisposeAsync();
        _data.Dispose();
    }
}

internal static class ReportJson
{
    public static string Fields(this JsonElement row, string fields) => string.Join(' ', fields.Split(' ').Select(row.GetProperty));

    public static string[] Rows(this JsonElement report, string fields, string list = "rows") =>
        [.. report.GetProperty(list).EnumerateArray().Select(row => row.Fields(fields))];
}
