using System.ComponentModel;
using System.Reflection;

Console.Write(typeof(Widgets.WithRadzen.Row).GetCustomAttribute<DescriptionAttribute>()!.Description);
