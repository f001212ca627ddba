package models

import "testing"

func TestEveryActionHasAMeaning(t *testing.T) {
	for action, apply := range actions {
		if apply == nil {
			t.Errorf("action %d of package framework has no function in actions", action)
		}
	}
}
