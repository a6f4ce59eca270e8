using System.Globalization;
using Microsoft.Extensions.Configuration;
using ViewportHub.Core.Validation;

namespace ViewportHub.Shared.Settings;

/// <summary>Reads one section of configuration, and notes a fault for each setting that is malformed or was never asked for.</summary>
internal sealed class SettingsSection(IConfigurationSection section, Faults allFaults)
{
    private readonly List<string> _asked = [];

    public IConfigurationSection Raw => section;

    public Faults Faults => allFaults.At(section.Path);

    public SettingsSection this[string name]
    {
        get
        {
            _asked.Add(name);
            return new(section.GetSection(name), allFaults);
        }
    }

    /// <summary>An empty value counts as unset: that is what a compose file passes for a variable that nobody set.</summary>
    public string? Text()
    {
        if (section.GetChildren().Any())
            Faults.Add("", "must be a single value.");
        return string.IsNullOrWhiteSpace(section.Value) ? null : section.Value.Trim();
    }

    public int? Integer()
    {
        if (Text() is not { } text)
            return null;
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
            return number;
        Faults.Add("", $"must be a whole number, not '{Faults.Echo(text)}'.");
        return null;
    }

    public int? Integer(int least, int most)
    {
        var number = Integer();
        if (number < least || number > most)
            Faults.Add("", $"must be from {least} to {most}.");
        return number;
    }

    public bool? Flag()
    {
        if (Text() is not { } text)
            return null;
        if (bool.TryParse(text, out var flag))
            return flag;
        Faults.Add("", $"must be true or false, not '{Faults.Echo(text)}'.");
        return null;
    }

    /// <summary>An array or, as is handier in the environment, one text with commas. Null if there is neither.</summary>
    public string[]? Texts()
    {
        string[] texts = string.IsNullOrWhiteSpace(section.Value)
            ? [.. Children().Select(child => child.Text()).OfType<string>()]
            : section.Value.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return texts.Length > 0 ? texts : null;
    }

    public IReadOnlyList<SettingsSection> Children()
    {
        RefuseValue();
        return [.. section.GetChildren().Select(child => new SettingsSection(child, allFaults))];
    }

    public void RefuseTheRest()
    {
        foreach (var unknown in Children().Where(child => !_asked.Contains(child.Raw.Key, StringComparer.OrdinalIgnoreCase)))
            unknown.Faults.Add("", $"is not a setting. Those here are {string.Join(", ", _asked)}.");
    }

    /// <summary>Checks every name and value under this section.</summary>
    public void RefuseUnreadable()
    {
        foreach (var (path, value) in section.AsEnumerable())
            RefuseUnreadable(ConfigurationPath.GetSectionKey(path) + value, allFaults.At(path));
    }

    /// <summary>.NET reads a file in a code page without complaint, and puts U+FFFD in place of each letter beyond ASCII.</summary>
    public static void RefuseUnreadable(string? text, Faults faults)
    {
        // The text is not repeated, since it may be a secret.
        if (text?.Contains('\uFFFD') == true)
            faults.Add("", "has a character that could not be read. Save the file as UTF-8.");
    }

    private void RefuseValue()
    {
        if (!string.IsNullOrWhiteSpace(section.Value))
            Faults.Add("", "must be a section or an array, not a single value.");
    }
}
