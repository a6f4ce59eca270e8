using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>A real server, with a handler that keeps what it hears. Its boundaries can lag behind the other nodes'.</summary>
internal sealed class ModelNode : IAsyncDisposable
{
    private readonly ConcurrentQueue<CrossContext> _heard = [];
    private TestApp _app = null!;

    public Uri Address => _app.Http.BaseAddress!;

    public string Boundaries { get; private set; } = "";

    /// <summary>The ids of what its handler has heard since it started.</summary>
    public List<string> EventIds { get; } = [];

    public IReadOnlyList<ConnectedPage> Pages => _app.Services.GetRequiredService<LivePages>().List();

    public static async Task<ModelNode> StartAsync(string boundaries)
    {
        var node = new ModelNode();
        node._app = await TestApp.StartAsync(
            hub => hub.AddHandler((context, _) =>
            {
                node._heard.Enqueue(context);
                return ValueTask.CompletedTask;
            }),
            ["Limits:MaxMessagesPerSecond=100000"]);
        await node.EditAsync(boundaries);
        return node;
    }

    public Task<string> GetScriptAsync() => _app.Http.GetStringAsync("/viewport-hub.js");

    public async Task EditAsync(string boundaries) => (await _app.Api.PutAsync("/api/boundaries", Boundaries = boundaries)).Expect(200);

    /// <summary>Waits for its handler to hear so many more crossings.</summary>
    public async Task<List<CrossContext>> TakeHeardAsync(int count)
    {
        await Wait.UntilAsync(() => _heard.Count >= count);
        List<CrossContext> taken = [];
        while (_heard.TryDequeue(out var context))
            taken.Add(context);
        EventIds.AddRange(taken.Select(context => context.EventId));
        return taken;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
