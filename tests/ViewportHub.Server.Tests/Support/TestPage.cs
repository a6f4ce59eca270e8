using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;

namespace ViewportHub.Tests;

/// <summary>A page played by Microsoft's .NET client.</summary>
internal sealed class TestPage : IAsyncDisposable
{
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _taken;

    private TestPage(HubConnection connection)
    {
        Connection = connection;
        connection.On<Crossing[]>("cross", crossings => Array.ForEach(crossings, Crossings.Enqueue));
        connection.On<string, JsonElement>("message", (name, data) => Messages.Enqueue($"{name} {data.GetRawText()}"));
        connection.On<JsonElement>("configure", Configurations.Enqueue);
        connection.On<string>("warn", Warnings.Enqueue);
        connection.Closed += _ => Task.FromResult(_closed.TrySetResult());
    }

    public HubConnection Connection { get; }

    public ConcurrentQueue<Crossing> Crossings { get; } = [];

    public ConcurrentQueue<string> Messages { get; } = [];

    public ConcurrentQueue<JsonElement> Configurations { get; } = [];

    public ConcurrentQueue<string> Warnings { get; } = [];

    public Task Closed => _closed.Task.WaitAsync(Wait.Patience);

    /// <summary><c>+id</c> for an enter, <c>-id</c> for a leave, and <c>*id</c> for an initial enter.</summary>
    public static string Describe(Crossing crossing) => (crossing.Initial ? "*" : crossing.Matches ? "+" : "-") + crossing.Id;

    public static async Task<TestPage> ConnectAsync(Uri hub, string? site = null, params (string Name, string Value)[] headers)
    {
        var page = new TestPage(new HubConnectionBuilder().WithUrl(new Uri(hub, $"hubs/viewport?site={site}"), options =>
        {
            (options.Transports, options.SkipNegotiation) = (HttpTransportType.WebSockets, true);
            Array.ForEach(headers, header => options.Headers[header.Name] = header.Value);
        }).Build());
        await page.Connection.StartAsync();
        return page;
    }

    public Task ReportAsync(object? snapshot) => InvokeAsync("Report", snapshot);

    public Task InvokeAsync(string method, object? argument) => Connection.InvokeAsync(method, argument).WaitAsync(Wait.Patience);

    /// <summary>Waits for as many crossings as are expected, and checks that they are these, with none in between.</summary>
    public async Task ExpectAsync(params string[] expected)
    {
        await Wait.UntilAsync(() => Crossings.Count >= _taken + expected.Length);
        Assert.Equal(expected, Crossings.Skip(_taken).Select(Describe));
        _taken += expected.Length;
    }

    public ValueTask DisposeAsync() => Connection.DisposeAsync();
}
