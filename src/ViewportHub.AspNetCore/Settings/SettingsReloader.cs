using System.Threading.Channels;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Primitives;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>Applies sites and origins when the configuration changes. An edit that is not valid changes nothing.</summary>
internal sealed partial class SettingsReloader(
    IConfiguration configuration,
    IOptions<ViewportHubOptions> atStart,
    IOptionsFactory<ViewportHubOptions> reader,
    SiteCatalog sites,
    HubLogger<SettingsReloader> logger) : BackgroundService
{
    private static readonly string[] Reloadable = ["AllowedOrigins", "Boundaries", "Ladders", "Presets", "Sites", "TokenSecret"];

    // One save often raises several events. A capacity of 1 merges them into one reload.
    private readonly Channel<bool> _changes = Channel.CreateBounded<bool>(1);
    private readonly SettingsFiles _files = new(configuration);
    private SettingsText _inForce = atStart.Value.Configured;
    private string? _lastFault;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        _files.NoteInForce();
        _files.OnFailedLoad(NoteChange);
        WarnOfMerges();
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var subscription = ChangeToken.OnChange(configuration.GetReloadToken, NoteChange);
        // The file may have changed since the settings were read.
        NoteChange();
        await foreach (var _ in _changes.Reader.ReadAllAsync(stoppingToken))
        {
            try
            {
                await ReloadAsync(stoppingToken);
            }
            catch (StoreUnavailableException)
            {
                // The wait for the catalog's lock timed out behind edits that are stuck on the store, so try again.
                NoteChange();
            }
            catch (Exception exception) when (!stoppingToken.IsCancellationRequested)
            {
                if (_lastFault != exception.Message)
                    LogKept(exception.Message);
                _lastFault = exception.Message;
            }
        }
    }

    private void NoteChange() => _changes.Writer.TryWrite(true);

    private SettingsText Current() => new(configuration.GetSection(ViewportHubOptions.Section));

    private async Task ReloadAsync(CancellationToken cancellationToken)
    {
        var text = Current();
        if (!_files.AreLoaded() || (_lastFault is null && text.ChangedSince(_inForce) is []))
            return;

        var options = reader.Create(Options.DefaultName);
        // If the file changed while it was read, the options may mix two versions. That change triggers another reload.
        if (text.ChangedSince(options.Configured) is not [] || text.ChangedSince(Current()) is not [])
            return;
        CheckLimitsInForce(options);
        await sites.RedeclareAsync(options, cancellationToken);

        (_inForce, _lastFault) = (text, null);
        _files.NoteInForce();
        if (text.ChangedSince(atStart.Value.Configured).Except(Reloadable, StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] others)
            LogNeedsRestart(string.Join(", ", others));
        WarnOfMerges();
        LogReloaded();
    }

    private void WarnOfMerges()
    {
        foreach (var entry in MergedEntries.In(configuration))
            LogMerged(Faults.Echo(entry));
    }

    // Sites must fit the limits from the start, since a limit that the same edit raises takes effect only after a restart.
    private void CheckLimitsInForce(ViewportHubOptions options)
    {
        var faults = new Faults();
        options.Of<DeclaredSites>().Validate(options, faults, atStart.Value.Limits);
        if (faults.Count > 0)
            throw new InvalidDataException($"{faults} Limits change only with a restart.");
    }

    [LoggerMessage(LogLevel.Information, "The settings were read again, and their sites, boundaries and origins are in force")]
    private partial void LogReloaded();

    [LoggerMessage(LogLevel.Warning, "These settings have changed, but take effect only after a restart: {Settings}")]
    private partial void LogNeedsRestart(string settings);

    [LoggerMessage(
        LogLevel.Warning,
        "{Entry} is a mixture of two entries, since .NET merges the arrays of its settings by position. "
        + "Write an object with a name for each entry in place of the array")]
    private partial void LogMerged(string entry);

    [LoggerMessage(LogLevel.Error, "The edited settings were refused, and the last good ones stay in force. {Reason}")]
    private partial void LogKept(string reason);
}
