namespace ViewportHub.Shared.Logging;

/// <summary>
/// Logs under <c>ViewportHub.</c> and the name of <typeparamref name="T"/>. Operators filter by category, so one must not
/// change when its class moves to another folder, as that of an <see cref="ILogger{T}"/> would.
/// </summary>
internal sealed class HubLogger<T>(ILoggerFactory factory) : ILogger
{
    private readonly ILogger _inner = factory.CreateLogger($"ViewportHub.{typeof(T).Name}");

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => _inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => _inner.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _inner.Log(logLevel, eventId, state, exception, formatter);
}
