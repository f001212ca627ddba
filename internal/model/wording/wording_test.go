package wording

import "testing"

func TestLead(t *testing.T) {
	for text, want := range map[string]string{
		"cannot save the order: ":          "cannot save the order",
		"failed to get it, error: ":        "failed to get it",
		"Failed to update. Raw error: \\n": "Failed to update",
		"save failed with error: ":         "save failed",
		"save failed err=":                 "save failed",
		"order %d was not saved: ":         "order %d was not saved",
		"解绑API失败: ":                        "解绑API失败",
		"获取失败":                             "获取失败",
		"保存失败，原因：":                         "保存失败",
		"Не удалось сохранить: ":           "Не удалось сохранить",
		"error: ":                "",
		"walk directory: ":       "",
		"order %d: ":             "",
		"Disk ":                  "",
		"failed to open ":        "",
		"failed to connect to: ": "",
		"cannot save it. The database has told us: ": "",
		"文件": "",
	} {
		if got, ok := Lead(text); ok != (want != "") || ok && got != want {
			t.Errorf("Lead(%q) = %q, %v; want %q", text, got, ok, want)
		}
	}
}

func TestGeneralMessages(t *testing.T) {
	for text, want := range map[string][2]bool{
		"internal server error":                  {true, true},
		"Something went wrong, please try again": {true, true},
		"服务器错误":                                  {true, true},
		"系统繁忙，请稍后再试":                             {true, true},
		"Error interno del servidor":             {true, true},
		"Внутренняя ошибка сервера":              {true, true},
		"サーバーエラー":                                {true, true},
		"invalid request":                        {true, false},
		"参数错误":                                   {true, false},
		"internal error: ":                       {false, false},
		"internal error %v":                      {false, false},
		"internal error in the oven":             {false, false},
		"no such order":                          {false, false},
		"系统配置错误":                                 {false, false},
		"":                                       {false, false},
	} {
		if got := [2]bool{IsGeneral(text), BlamesServer(text)}; got != want {
			t.Errorf("%q: general and blames the server: got %v, want %v", text, got, want)
		}
	}
}

func TestCompleted(t *testing.T) {
	for text, want := range map[string]string{
		"list projects: ": "list projects failed", "Saving config: ": "Saving config failed", "receive: ": "receive failed",
		"disk: ": "", "read %s: ": "", "connect to: ": "", "list projects ": "", "save failed: ": "",
	} {
		if got := Completed(text); got != want {
			t.Errorf("Completed(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestFoundBy(t *testing.T) {
	for name, want := range map[string]Mistakes{
		"First": Missing, "GetContext": Missing, "FindOneAndUpdate": Missing, "Scan": Missing,
		"Create": Duplicate, "InsertMany": Duplicate, "ExecContext": Duplicate, "Updates": Duplicate,
		"Find": 0, "Count": 0, "QueryContext": 0, "Begin": 0, "Execute": 0, "ReadAll": 0,
	} {
		if got := FoundBy(name); got != want {
			t.Errorf("FoundBy(%q) = %d, want %d", name, got, want)
		}
	}
}

func TestMistakesNamedIn(t *testing.T) {
	for test, want := range map[string]Mistakes{
		"errors.Is(err, sql.ErrNoRows)": Missing, "os.IsNotExist(err)": Missing,
		"errors.Is(err, gorm.ErrDuplicatedKey)": Duplicate, "IsAlreadyExists(err) || IsNotFound(err)": AnyMistake,
		"errors.Is(err, context.Canceled)": 0,
	} {
		if got := MistakesNamedIn(test); got != want {
			t.Errorf("MistakesNamedIn(%q) = %d, want %d", test, got, want)
		}
	}
}
