using Microsoft.AspNetCore.SignalR;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// SignalR logs each <see cref="HubException"/> as an error. Any page can cause those at will, so here they log at Debug.
/// </summary>
internal sealed class RefusalsAtDebug(ILoggerFactory factory) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new Logger(factory.CreateLogger(categoryName));

    public void AddProvider(ILoggerProvider provider) => factory.AddProvider(provider);

    public void Dispose()
    {
    }

    private sealed class Logger(ILogger inner) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            inner.Log(exception is HubException ? LogLevel.Debug : logLevel, eventId, state, exception, formatter);
    }
}
