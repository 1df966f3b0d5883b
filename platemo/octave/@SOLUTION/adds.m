function value = adds(P, defaults)
% Each solution's `add` as a row. One that has none keeps its row of the defaults from now on.
    members = struct(P);
    values = additions(members);
    lacking = find(cellfun('isempty', values));
    if ~isempty(lacking)
        additions(members(lacking), num2cell(defaults(lacking, :), 2).');
        values = additions(members);
    end
    value = vertcat(values{:});
end
