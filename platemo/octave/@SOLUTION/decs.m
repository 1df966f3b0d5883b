function value = decs(P)
% The variables, a row for each solution.
    value = vertcat(struct(P).dec);
end
