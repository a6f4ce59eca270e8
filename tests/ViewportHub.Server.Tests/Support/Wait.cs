namespace ViewportHub.Tests;

internal static class Wait
{
    /// <summary>Long enough for a busy machine. It costs nothing when a test passes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(Patience);
        while (!await condition())
        {
            Assert.False(patience.IsCancellationRequested, "The condition never came true.");
            await Task.Delay(10);
        }
    }
}
