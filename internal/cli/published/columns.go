package published

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// The headers and keys of each column, as letters gives them. Of two in one table, the earlier here counts.
var (
	codeHeaders = strings.Fields(`errorcode errcode businesscode bizcode apicode errno errornumber 错误码 業務碼 业务码 业务错误码 业务状态码
		错误代码 错误编码 錯誤碼 錯誤代碼 返回码 响应码 code codes 代码 编码 value 值 数值`)
	statusHeaders = strings.Fields(`httpstatus httpstatuscode httpcode http http状态码 http状态 http码 http狀態碼 statuscode status 状态码 狀態碼 状态`)
	nameHeaders   = strings.Fields(`identifier constant const name errorname symbol key id error 标识符 标识 常量 常量名 名称 错误名称 错误名 错误标识`)
	// A table with a message and a description has its own words in the description.
	messageHeaders = strings.Fields(`message errormessage msg errmsg 错误信息 错误消息 提示信息 消息 信息 提示 錯誤訊息 description desc errordescription
		说明 描述 错误描述 错误说明 含义 說明 meaning text`)
)

// letters reduces a header to its letters, in lower case.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, width.Narrow.String(text))
}

// columns holds the index of each column, or -1.
type columns struct {
	name, code, status, message int
	count                       int
}

// columnsOf reads a header. A cell such as "错误码 (Code)" or "Message/说明" counts by either part.
func columnsOf(header []string) columns {
	spellings := make([][]string, len(header))
	for i, cell := range header {
		spellings[i] = []string{letters(cell)}
		for _, part := range strings.FieldsFunc(width.Narrow.String(cell), func(r rune) bool { return strings.ContainsRune("()/", r) }) {
			spellings[i] = append(spellings[i], letters(part), chinese(letters(part)))
		}
	}
	taken := map[int]bool{}
	find := func(names []string, whole bool) int {
		for _, name := range names {
			for i, cell := range spellings {
				if !taken[i] && (cell[0] == name || !whole && slices.Contains(cell, name)) {
					taken[i] = true
					return i
				}
			}
		}
		return -1
	}
	c := columns{name: -1, code: -1, status: -1, message: -1, count: len(header)}
	for _, whole := range []bool{true, false} {
		for _, column := range []struct {
			index *int
			names []string
		}{{&c.status, statusHeaders}, {&c.code, codeHeaders}, {&c.message, messageHeaders}, {&c.name, nameHeaders}} {
			if *column.index < 0 {
				*column.index = find(column.names, whole)
			}
		}
	}
	return c
}

// chinese drops the Latin letters of a header in two languages.
func chinese(text string) string {
	return strings.Map(func(r rune) rune {
		if r < unicode.MaxASCII {
			return -1
		}
		return r
	}, text)
}
