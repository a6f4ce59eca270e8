using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;

namespace ViewportHub.Tests;

/// <summary>A subscriber played by Microsoft's .NET client, with its default negotiation.</summary>
internal sealed class TestSubscriber(HubConnection connection) : IAsyncDisposable
{
    public const string ReadOnlyKey = "a-key-that-only-reads";
    public const string Uncounted = """{"type":"missed","count":0,"uncounted":true}""";

    private IAsyncEnumerator<JsonElement> _items = null!;

    public static async Task<TestSubscriber> ConnectAsync(TestApp app, string? key = ApiClient.Key)
    {
        var connection = new HubConnectionBuilder()
            .WithUrl(new Uri(app.Http.BaseAddress!, "hubs/events"), options => options.AccessTokenProvider = () => Task.FromResult(key))
            .Build();
        await connection.StartAsync();
        return new(connection);
    }

    /// <summary>Gives the first item. In the filter, <c>'</c> stands for <c>"</c>.</summary>
    public Task<JsonElement> SubscribeAsync(string filter = "{}")
    {
        _items = connection.StreamAsync<JsonElement>("Subscribe", JsonElement.Parse(filter.Replace('\'', '"'))).GetAsyncEnumerator();
        return NextAsync();
    }

    public async Task<JsonElement> NextAsync()
    {
        Assert.True(await _items.MoveNextAsync().AsTask().WaitAsync(Wait.Patience));
        return _items.Current;
    }

    /// <summary>Passes over warnings of an outage, whose number depends on how long a busy machine takes to end it.</summary>
    public async Task<string> NextCountedAsync() =>
        (await NextAsync()).GetRawText() is var item && item == Uncounted ? await NextCountedAsync() : item;

    /// <summary>A crossing as <see cref="TestPage.Describe"/> gives it, and any other item by its type.</summary>
    public static string Describe(JsonElement item) =>
        item.TryGetProperty("crossing", out var crossing)
            ? TestPage.Describe(crossing.Deserialize<Crossing>()!)
            : item.GetProperty("type").GetString()!;

    public async Task ExpectAsync(params string[] expected)
    {
        foreach (var item in expected)
            Assert.Equal(item, Describe(await NextAsync()));
    }

    public Task<bool> SendAsync(string? page, string? name, object? data = null) =>
        connection.InvokeAsync<bool>("Send", page, name, data).WaitAsync(Wait.Patience);

    /// <summary>Leaves its pool, and gives what its stream still held.</summary>
    public async Task<List<string>> LeaveAsync()
    {
        await connection.InvokeAsync("Leave").WaitAsync(Wait.Patience);
        List<string> rest = [];
        while (await _items.MoveNextAsync().AsTask().WaitAsync(Wait.Patience))
            rest.Add(Describe(_items.Current));
        return rest;
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
