using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Subscribers;

namespace ViewportHub.Tests;

/// <summary>A member with no socket to buffer for it: the server can write an item only when the test asks for one.</summary>
internal sealed class SlowMember(IAsyncEnumerator<object> items) : IAsyncDisposable
{
    public static async Task<SlowMember> JoinAsync(TestApp node)
    {
        var filter = EventFilter.Read(JsonElement.Parse("""{"pool":"mail"}"""), new())!;
        var stream = node.Services.GetRequiredService<Subscriptions>()
            .StreamAsync(filter, canSend: true, new(TimeProvider.System, default), default);
        var member = new SlowMember(stream.GetAsyncEnumerator());
        await member.ExpectAsync("subscribed");
        return member;
    }

    public async Task<JsonElement> NextAsync()
    {
        Assert.True(await items.MoveNextAsync().AsTask().WaitAsync(Wait.Patience));
        return JsonSerializer.SerializeToElement(items.Current);
    }

    public async Task ExpectAsync(params string[] expected)
    {
        foreach (var item in expected)
            Assert.Equal(item, TestSubscriber.Describe(await NextAsync()));
    }

    public ValueTask DisposeAsync() => items.DisposeAsync();
}
