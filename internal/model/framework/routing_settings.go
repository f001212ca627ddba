package framework

import (
	"slices"
	"strings"
)

// A Setting is a function that reads a text from the configuration.
type Setting struct {
	Owners, Names string
	// These count the arguments from 1, with the receiver, and are 0 where there is none. Default is the text that holds
	// unless another is configured, Fills the variable that gets it, and Key the name by which it is asked for later.
	Default, Fills, Key int
	// Keeps is set where it only turns its receiver, which is a setting, into a string.
	Keeps bool
	// Declared is the struct whose fields Name and Value give a key its default.
	Declared string
}

const (
	pflagPath  = "github.com/spf13/pflag"
	viperPath  = "github.com/spf13/viper"
	urfavePath = "github.com/urfave/cli"
)

var settingRows = []Setting{
	{Owners: "os", Names: "Getenv LookupEnv"},
	{Owners: "flag " + pflagPath, Names: "String", Key: 1, Default: 2},
	{Owners: "flag " + pflagPath, Names: "StringVar", Fills: 1, Default: 3},
	{Owners: "flag.FlagSet " + pflagPath + ".FlagSet", Names: "String", Key: 2, Default: 3},
	{Owners: "flag.FlagSet " + pflagPath + ".FlagSet", Names: "StringVar", Fills: 2, Default: 4},
	{Owners: pflagPath, Names: "StringP", Key: 1, Default: 3},
	{Owners: pflagPath, Names: "StringVarP", Fills: 1, Default: 4},
	{Owners: pflagPath + ".FlagSet", Names: "StringP", Key: 2, Default: 4},
	{Owners: pflagPath + ".FlagSet", Names: "StringVarP", Fills: 2, Default: 5},
	{Owners: viperPath, Names: "SetDefault", Key: 1, Default: 2},
	{Owners: viperPath, Names: "GetString", Key: 1},
	{Owners: viperPath + ".Viper", Names: "SetDefault", Key: 2, Default: 3},
	{Owners: viperPath + ".Viper", Names: "GetString", Key: 2},
	{Owners: urfavePath + ".Context", Names: "String GlobalString", Key: 2, Declared: urfavePath + ".StringFlag"},
	{Owners: urfavePath + "/v2.Context", Names: "String", Key: 2, Declared: urfavePath + "/v2.StringFlag"},
	{Owners: urfavePath + "/v3.Command", Names: "String", Key: 2, Declared: urfavePath + "/v3.FlagBase"},
	{Owners: gfPath + "/os/gcfg.Config", Names: "Get MustGet", Default: 4},
	{Owners: gfPath + "/container/gvar.Var", Names: "String", Keeps: true},
}

var settings = indexSettings()

func indexSettings() map[string]*Setting {
	all := map[string]*Setting{}
	for i, row := range settingRows {
		for owner := range strings.FieldsSeq(row.Owners) {
			for _, name := range members(owner, row.Names) {
				all[name] = &settingRows[i]
			}
		}
	}
	return all
}

// SettingOf returns the row of a function that reads the configuration, or nil.
func SettingOf(name string) *Setting { return settings[name] }

// DeclaresSetting reports whether a struct of this type gives a setting its default.
func DeclaresSetting(typeName string) bool {
	return strings.HasPrefix(typeName, urfavePath) && slices.ContainsFunc(settingRows, func(row Setting) bool { return row.Declared == typeName })
}
