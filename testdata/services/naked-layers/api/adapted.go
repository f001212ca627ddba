package api

import "context"

type userRequest struct {
	Name string `json:"name"`
}

func (a *api) adaptedRaw(_ context.Context, req userRequest) (bool, error) {
	if err := a.users.Delete(req.Name); err != nil {
		return false, err // want "nakedreturn/raw"
	}
	return true, nil
}

func (a *api) adaptedCoded(_ context.Context, req userRequest) (string, error) {
	return a.users.Profile(req.Name)
}
